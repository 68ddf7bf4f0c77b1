lint.weakened_config:
  tier: standard
  against_silencing: true
  summary: New ignores or lowered strictness in the settings of Ruff, mypy, Pyright, Pylint, Flake8, TypeScript, ESLint, Biome, golangci-lint or ethos, unless a new comment gives the reason. A new file is compared with the one that it overrides. In repo_config.yaml and in files that take no comments, a person is only warned, and so is anyone who deletes a tool's last config file.
  advice: Repair what the tool found, and keep the setting. If the change is deliberate, give the reason in a comment on that line or above it. Where the file takes no comments, a person has to make the change.
  principles: [linting-as-code-quality-enforcement, no-rationalized-shortcuts]
