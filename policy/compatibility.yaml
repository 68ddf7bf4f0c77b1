# Config keys of coding-ethos that are not settings of ethos under the same name.

# Read as the setting on the right.
renamed:
  go.text.max_large_file_kb: filesystem.large_files.max_kb
  go.text.large_file_suffixes: filesystem.large_files.suffixes
  go.text.large_file_exclude_prefixes: filesystem.large_files.exclude_prefixes
  go.text.forbidden_strings: shell.forbidden_strings.file_strings
  go.line_limits.python_hard: filesystem.line_limits.python_hard
  go.line_limits.shell_hard: filesystem.line_limits.shell_hard
  go.shell: shell.best_practices
  go.commitlint: commit.convention
  go.commit_attribution: commit.attribution
  gemini.enabled: review.enabled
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
  - filesystem.line_limits.python_warn
  - filesystem.line_limits.shell_warn

# Policies that ethos does not enforce. A file that turns one on gets a warning that names it.
not_enforced:
  - policy.expressions
