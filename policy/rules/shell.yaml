shell.dangerous_command:
  tier: standard
  summary: Running a download unread, erasing a disk, and `chmod 777` outside the temporary folders.
  advice: If the command is needed as it is, ask the user to run it.
  principles: [security-by-design, no-rationalized-shortcuts]
  options:
    # Deny every `rm -rf` and `chmod 777` too.
    always: false

shell.github_admin:
  tier: standard
  summary: Passing a branch's protection on GitHub with `gh --admin`, or removing it.
  advice: Let the reviews and checks finish; `gh pr merge --auto` merges once they have. If one is stuck, tell the user.
  principles: [one-path-for-critical-operations, no-rationalized-shortcuts]

shell.background_git:
  tier: strict
  summary: A commit or a push in the background or under a timeout.
  advice: Run it in the foreground, and wait for its hooks.
  principles: [one-path-for-critical-operations, evidence-based-engineering-and-decision-quality]

shell.forbidden_strings:
  tier: strict
  group: security
  summary: Forbidden text in a command, in a file that a command names, or in a changed file. Case is ignored.
  advice: Do without that text, or ask the user.
  principles: [no-rationalized-shortcuts]
  options:
    # Forbidden in commands and in the files that they name.
    strings:
      - .claude/settings.json
      - .claude/settings.local.json
      - .codex/config.toml
      - .codex/hooks.json
      - .gemini/settings.json
      - coding-ethos-hooks/runtime
      - coding-ethos-hooks/bundles
    # Forbidden in files. Markdown, docs/, generated files and the policy sources are exempt.
    file_strings: [PLC0415]
    exempt_paths: []

shell.best_practices:
  tier: strict
  group: shell
  summary: Shell scripts without a `#!` line or `set -euo pipefail`, or that do not source the shared common.sh.
  advice: >-
    Start the script with `#!/usr/bin/env bash` and `set -euo pipefail`. A file that is only sourced starts with
    `# shellcheck shell=bash` instead.
  principles: [fail-fast-fail-hard-overview, validation-at-the-gate]
  options:
    # Scripts in these folders must source common.sh. When empty: scripts/, if it has a common.sh.
    require_common_for_prefixes: []

shell.allowed_commands:
  tier: opt-in
  summary: Every program that is not on a list. Shell builtins and the inside of existing scripts are exempt.
  advice: Use an allowed command, or ask the user to run this one.
  principles: [security-by-design]
  options:
    # How a command may start, such as `git` or `npm run *`.
    commands: []
