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
  - go.enabled
  - go.quiet_filter
  - go.line_limits.python_warn
  - go.line_limits.shell_warn
  - filesystem.line_limits.python_warn
  - filesystem.line_limits.shell_warn
  # Options of the policies under `read_but_not_enforced`.
  - python.direct_imports.exempt_paths
  - python.sql_centralization.migration_markers
  - python.sql_centralization.min_string_length
  - python.sql_centralization.error_context_keywords
  - python.sql_centralization.exempt_paths
  - python.pytest_gate.banned_markers

# Policies that ethos does not enforce. A file that turns one on gets a warning that names it.
not_enforced:
  - policy.expressions
  - policy.evidence_maps
  - go.worktree
  - python.comment_suppressions
  - python.optional_returns
  - python.conditional_imports
  - python.type_checking_imports
  - python.catch_and_silence
  - python.structured_logging
  - python.util_centralization
  - python.security_patterns
  - python.file_docstrings
  - python.pyproject_ignores
  - python.version_consistency
  - python.type_check
  - python.docstring_coverage
  - python.module_docs

# Named in the same warning when turned on. Their settings are kept, since linter settings and review prompts use them.
read_but_not_enforced:
  - python.direct_imports
  - python.sql_centralization
  - python.pytest_gate
