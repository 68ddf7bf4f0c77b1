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

git.commit_head_advanced:
  tier: standard
  summary: A commit through `ethos git` that reports success and leaves HEAD where it was.
  advice: Look at `git status` and `git log -1` before you say that the work is committed.
  principles: [evidence-based-engineering-and-decision-quality, one-path-for-critical-operations]

git.wrapper_required:
  tier: strict
  summary: Git that cannot be routed through `ethos git`, because it is named by a path or PATH is changed for it.
  advice: Call it as plain `git`.
  principles: [one-path-for-critical-operations]
