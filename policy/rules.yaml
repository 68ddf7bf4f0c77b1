# Every built-in rule. Its logic is in src/rules/, in the file that its id spells.
#
#   tier        standard: on by default; strict: on in that profile; opt-in: on only when the repository says so
#   mode        warn, for a rule that does not block by default
#   summary     what the rule stops
#   advice      how to repair a finding, with optional `steps`
#   principles  ids from coding-ethos's stock ethos, cited when the repository's ethos has them
#   options     defaults, which also fix each option's type; `items` gives the fields of a list of mappings,
#               and `regexes` names the options that hold regular expressions

git.hook_bypass:
  tier: standard
  summary: Skipping the git hooks.
  advice: Run the command with the hooks on. If a hook fails, fix what it reports or ask the user.
  principles: [one-path-for-critical-operations, no-rationalized-shortcuts]

git.destructive_command:
  tier: standard
  summary: Git commands that would discard work that exists nowhere else.
  advice: Set the work aside first, or ask the user whether it may go.
  principles: [no-rationalized-shortcuts, forward-motion-only]

git.force_push_protected_branch:
  tier: standard
  summary: Overwriting or deleting a protected branch on a remote.
  advice: Push to a branch of your own, or undo the change with `git revert`.
  principles: [forward-motion-only, no-rationalized-shortcuts]

syntax.merge_conflict:
  tier: standard
  summary: Conflict markers left in a file.
  advice: Keep what both sides meant, then remove the marker lines.
  principles: [validation-at-the-gate]

syntax.file_syntax:
  tier: standard
  summary: JSON, YAML and TOML files that do not parse.
  advice: Repair the syntax. If the file is broken on purpose, list it under syntax.file_syntax.exclude in repo_config.yaml.
  principles: [validation-at-the-gate]
  options:
    # Test inputs are often broken on purpose.
    skip_directories: [testdata, fixtures, __fixtures__]
    # JSON files whose readers allow comments and trailing commas, besides the well-known ones.
    jsonc_names: []

security.private_key:
  tier: standard
  summary: Private keys in PEM, OpenSSH, PGP or PuTTY form.
  advice: Take the key out and load it at run time. If it was ever pushed or shared, replace it.
  principles: [security-by-design]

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
