syntax.merge_conflict:
  tier: standard
  group: syntax
  summary: Conflict markers left in a file.
  advice: Keep what both sides meant, then remove the marker lines.
  principles: [validation-at-the-gate]

syntax.file_syntax:
  tier: standard
  group: syntax
  summary: JSON, YAML and TOML files that do not parse.
  advice: Repair the syntax. If the file is broken on purpose, list it under syntax.file_syntax.exclude in repo_config.yaml.
  principles: [validation-at-the-gate]
  options:
    # Test inputs are often broken on purpose.
    skip_directories: [testdata, fixtures, __fixtures__]
    # JSON files whose readers allow comments and trailing commas, besides the well-known ones.
    jsonc_names: []
