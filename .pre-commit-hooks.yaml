# For the pre-commit framework and prek. See docs/hook-managers.md.
- id: ethos
  name: ethos
  description: Judges the staged change by the repository's ethos.
  entry: ethos check --staged
  language: node
  stages: [pre-commit, pre-merge-commit]
  pass_filenames: false
  always_run: true
  minimum_pre_commit_version: 3.2.0

- id: ethos-commit-msg
  name: ethos (commit message)
  description: Judges the commit message.
  entry: ethos git-hook commit-msg
  language: node
  stages: [commit-msg]
  always_run: true
  minimum_pre_commit_version: 3.2.0

- id: ethos-all
  name: ethos (all files)
  description: Judges every file, whether it is staged or not.
  entry: ethos check --all
  language: node
  stages: [manual]
  pass_filenames: false
  always_run: true
  minimum_pre_commit_version: 3.2.0
