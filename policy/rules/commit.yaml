commit.convention:
  tier: opt-in
  group: commit-msg
  summary: Commit messages that do not follow Conventional Commits. `ethos init` turns this on where the recent history does.
  details: A bare version, as `npm version` writes it, is fine.
  advice: 'Start the message with a line such as `fix(parser): accept empty input`, and leave an empty line before the rest.'
  principles: [validation-at-the-gate]
  options:
    allowed_types: [chore, docs, feat, fix, perf, refactor, test]
    require_scope: true
    max_header_length: 150
    # Messages that start with one of these are not judged.
    ignored_prefixes: ['Merge ', 'Revert ', 'Reapply ', 'fixup! ', 'squash! ', 'amend! ']

commit.attribution:
  tier: opt-in
  group: commit-msg
  summary: Commit messages that credit an AI tool, in a trailer, with words such as "generated with", or with a robot emoji.
  advice: Take that line out of the message.
  principles: [no-self-promotion]
  options:
    blocked_names:
      - claude
      - anthropic
      - gpt
      - chatgpt
      - openai
      - codex
      - copilot
      - github copilot
      - ai assistant
      - ai agent
      - llm
      - large language model
      - gemini
      - bard
      - cursor
