lint.weakened_config:
  tier: standard
  summary: New ignores or lowered strictness in the settings of Ruff, mypy, Pyright, Pylint, Flake8, TypeScript, ESLint, Biome, golangci-lint or ethos, unless a new comment gives the reason. In repo_config.yaml and in files that take no comments, a person is only warned.
  advice: Repair what the tool found, and keep the setting. If the change is deliberate, give the reason in a comment on that line or above it. Where the file takes no comments, a person has to make the change.
  principles: [linting-as-code-quality-enforcement, no-rationalized-shortcuts]
