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
  loop_guard: { mode: block }
python:
  comment_suppressions:
    allow_explained: false
    patterns:
      - { regex: '(?i)#\s*(?:ruff|flake8)\s*:\s*noqa\b', label: 'noqa for the whole file' }
      - { regex: '(?i)#\s*noqa\b', label: noqa }
      - { regex: '#\s*type:\s*ignore\b', label: 'type: ignore' }
      - { regex: '#\s*mypy:\s*(?:ignore[-_]errors|disable[-_]error[-_]code)\b', label: 'mypy: ignore-errors' }
      - { regex: '#\s*pyright:\s*(?:ignore\b|report\w+\s*=\s*(?:false|none))', label: 'pyright: ignore' }
      - { regex: '#\s*(?:ty|pyrefly):\s*ignore\b', label: ignore }
      - { regex: '#\s*pylint:\s*(?:disable|skip-file)', label: 'pylint: disable' }
      - { regex: '#\s*nosec\b', label: nosec }
      - { regex: '#\s*pragma:\s*no\s*cover\b', label: 'pragma: no cover' }
      - { regex: '#\s*noinspection\b', label: noinspection }
      - { regex: '#\s*fmt:\s*(?:off|on|skip)\b', label: 'fmt: off, on or skip' }
      - { regex: '#\s*isort:\s*skip', label: 'isort: skip' }
  bare_except: { allow_reraise: false }
  catch_and_silence: { allow_deliberate: false }
typescript:
  comment_suppressions: { allow_explained: false }
  catch_and_silence: { allow_deliberate: false }
go:
  comment_suppressions: { allow_explained: false }
  swallowed_errors: { allow_deliberate: false }
generated_config:
  freshness: { mode: block }
