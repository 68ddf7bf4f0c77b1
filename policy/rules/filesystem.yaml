filesystem.large_files:
  tier: standard
  summary: Large new files. Lock files and files in Git LFS are exempt.
  advice: Leave the file out of git, or track it with Git LFS. If it belongs here, list it under filesystem.large_files.exclude in repo_config.yaml.
  principles: [validation-at-the-gate]
  options:
    max_kb: 500
    suffixes: [.bash, .json, .py, .pyi, .sh, .toml, .yaml, .yml]
    # The limit for files with any other suffix.
    other_max_kb: 5000
    exclude_prefixes: []
