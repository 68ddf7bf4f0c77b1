go.comment_suppressions:
  tier: standard
  against_silencing: true
  group: go
  summary: Comments that switch off golangci-lint, Staticcheck, gosec or revive, unless they name the check and give a reason. Under `strict`, all of them.
  advice: 'Repair what the tool found. If the tool is wrong, name the linter and say why, as in "//nolint:errcheck // the file is only read". The strict profile allows no suppression.'
  principles: [linting-as-code-quality-enforcement, static-analysis-is-the-first-line-of-defense]
  options:
    # Lets pass a suppression that names its check, with a reason after it or in a comment on the line above.
    allow_explained: true
    patterns:
      - { regex: '//\s*nolint(?=:|[ \t]*(?:$|//))|//nolint\b', label: nolint }
      - { regex: '//lint:(?:file-)?ignore\b', label: 'lint:ignore' }
      - { regex: '/[/*]\s*#nosec\b|//gosec:disable', label: nosec }
      - { regex: '//\s*revive:disable', label: 'revive:disable' }
  items: { patterns: { regex: '', label: '' } }
  regexes: [regex]

go.swallowed_errors:
  tier: standard
  against_silencing: true
  group: go
  summary: An empty `if err != nil`, `return nil` in its place, `_ = err` and a dropped `recover()`, outside tests. Under `standard`, one with a comment is fine.
  advice: Return the error or log it. If it is safe to ignore, say why in a comment; the strict profile does not allow that.
  principles: [exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
  options:
    allow_deliberate: true

go.focused_tests:
  tier: standard
  group: go
  summary: Ginkgo's `FIt`, `FDescribe` and the like, which switch the other tests off.
  advice: Remove the F. To run one test, name it on the command line.
  principles: [testing-as-specification]

go.skipped_tests:
  tier: strict
  group: go
  summary: A `t.Skip` that depends on no condition, and Ginkgo's pending tests.
  advice: Make the test pass, or delete it if what it tests is gone.
  principles: [testing-as-specification]
