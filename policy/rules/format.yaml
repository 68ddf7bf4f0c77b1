format.line_endings:
  tier: strict
  group: format
  summary: CRLF line ends. Windows scripts and project files, patches, snapshots, fixtures and UTF-16 files are exempt.
  advice: Run `ethos check --fix`. With `* text=auto` in .gitattributes, git stores LF whatever the editor writes.
  principles: [validation-at-the-gate]

format.trailing_whitespace:
  tier: strict
  group: format
  summary: Blanks at the end of a line. Markdown's hard breaks, patches, tables, snapshots and fixtures are exempt.
  advice: Run `ethos check --fix`.
  principles: [validation-at-the-gate]

format.final_newline:
  tier: strict
  group: format
  summary: A file that does not end in exactly one line end. Patches, snapshots, fixtures and minified files are exempt.
  advice: Run `ethos check --fix`.
  principles: [validation-at-the-gate]
