golangci-lint:
  - message_substrings: [import cycle not allowed]
    policy_id: go.import_cycles
    confidence: high
    principle_ids: [respect-boundaries, protocol-first-design]
    meaning: These modules import each other, so neither loads or changes alone.
    advice:
      summary: Move what they share into a module that imports neither.
  - codes: [errcheck, nilerr, rowserrcheck]
    policy_id: go.static_analysis
    confidence: high
    principle_ids: [failures-are-visible, exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
    meaning: An error is caught or returned and then lost, so a failure looks like success.
    advice:
      summary: Handle the error, or pass it on with its cause.
  - codes: [errorlint, wrapcheck]
    policy_id: go.static_analysis
    confidence: medium
    principle_ids: [failures-are-visible, exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
    meaning: The new error hides the one that caused it.
    advice:
      summary: Attach the original error as the cause.
  - codes: [gosec]
    policy_id: go.static_analysis
    confidence: medium
    principle_ids: [distrust-outside-input, security-by-design]
    meaning: The code has a pattern that often leads to a vulnerability.
    advice:
      summary: Use the safe form. If the input is trusted, say why where you suppress it.
  - codes: [staticcheck, govet, ineffassign]
    policy_id: go.static_analysis
    confidence: medium
    <<: &gobug
      principle_ids: [every-commit-works, static-analysis-is-the-first-line-of-defense]
      meaning: The code compiles but is unlikely to do what was meant.
      advice:
        summary: Make the change that the message describes.
  - codes: [revive]
    policy_id: go.static_analysis
    confidence: medium
    principle_ids: [linting-as-code-quality-enforcement]
    meaning: The code departs from the conventions of Go.
    advice:
      summary: Make the change that the message describes.
  - codes: [bodyclose, sqlclosecheck]
    policy_id: go.static_analysis
    confidence: high
    <<: &leak
      principle_ids: [failures-are-visible, exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
      meaning: A resource is not released on every path.
      advice:
        summary: Defer its release right after it is acquired.
  - codes: [unused]
    policy_id: go.dead_code
    confidence: high
    <<: &unused
      principle_ids: [keep-it-small, linting-as-code-quality-enforcement]
      meaning: Nothing uses this, yet every reader has to consider it.
      advice:
        summary: Delete it, or finish the change that was to use it.
  - codes: [cyclop, funlen, gocognit, gocyclo, nestif]
    policy_id: go.complexity
    confidence: medium
    principle_ids: [keep-it-small, solid-is-law]
    meaning: The function does too much to be read or tested as one piece.
    advice:
      summary: Give each of its jobs a function, and return early from special cases.
  - codes: [nolintlint]
    policy_id: go.comment_suppressions
    confidence: high
    principle_ids: [fix-causes-not-warnings, linting-as-code-quality-enforcement]
    meaning: The suppression also hides faults that nobody has looked at.
    advice:
      summary: Repair the fault, or name its code and give the reason.
  - codes: [depguard]
    policy_id: go.boundaries
    confidence: high
    principle_ids: [respect-boundaries, protocol-first-design]
    meaning: The code reaches for something that is private or banned here.
    advice:
      summary: Use the public interface, or the replacement that the message names.

go-vet:
  - codes: [printf]
    policy_id: go.static_analysis
    confidence: high
    principle_ids: [every-commit-works, static-analysis-is-the-first-line-of-defense]
    meaning: The format and its arguments do not match, so the text will be garbled.
    advice:
      summary: Give each verb one argument of its type.
  - codes: [copylocks]
    policy_id: go.static_analysis
    confidence: high
    principle_ids: [every-commit-works, static-analysis-is-the-first-line-of-defense]
    meaning: A lock is copied, and the copy guards nothing.
    advice:
      summary: Pass a pointer.
  - codes: [lostcancel]
    policy_id: go.static_analysis
    confidence: high
    <<: *leak
  - codes: [unreachable]
    policy_id: go.dead_code
    confidence: high
    <<: *unused
  - codes: ['*']
    policy_id: go.static_analysis
    confidence: medium
    <<: *gobug
