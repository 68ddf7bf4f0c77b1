# Config keys of coding-ethos that are not settings of ethos under the same name.

# Read as the setting on the right.
renamed:
  go.text.max_large_file_kb: filesystem.large_files.max_kb
  go.text.large_file_suffixes: filesystem.large_files.suffixes
  go.text.large_file_exclude_prefixes: filesystem.large_files.exclude_prefixes
  go.text.forbidden_strings: shell.forbidden_strings.file_strings
  gemini.repo_name: project.name
  gemini.repo_context: project.review_context

# Accepted in silence: they steer parts of coding-ethos that ethos has no need for.
without_effect:
  - project.ethos_candidates
  - bundle.local_bin_dirname
  - bundle.bundle_dir_candidates
  - python.docstring_coverage.command
  - python.docstring_coverage.use_hook_project
  - python.docstring_coverage.verbose
  - go.enabled
  - go.quiet_filter
  - go.line_limits.python_warn
  - go.line_limits.shell_warn
  # Options of the policies under `read_but_not_enforced`.
  - python.plan_completion.metadata_filename
  - python.plan_completion.root_markers
  - python.plan_completion.completed_status_values

# Policies that ethos does not enforce. A file that turns one on gets a warning that names it.
not_enforced:
  - policy.expressions
  - policy.evidence_maps
  - go.worktree
  - go.commitlint
  - go.commit_attribution
  - go.line_limits
  - go.shell
  - python.type_check
  - python.manifest_validation

# Named in the same warning when turned on. Their settings are kept, since linter settings and review prompts use them.
read_but_not_enforced:
  - python.plan_completion
