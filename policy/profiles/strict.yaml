# Turns on the rules of tier `strict` as well, and judges each changed file as a whole.
gate:
  scope: whole
git:
  destructive_command: { always: true }
  destructive_worktree: { always: true }
shell:
  dangerous_command:
    always: true
agent:
  rewrite: always
generated_config:
  freshness: { mode: block }
