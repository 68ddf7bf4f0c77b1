# These rules read JavaScript too.
typescript.comment_suppressions:
  tier: standard
  against_silencing: true
  summary: Comments that switch off TypeScript, ESLint, Biome or another linter, unless they name the rule and give a reason. Under `strict`, all of them.
  advice: 'Repair what the tool found. If the tool is wrong, say why, as in "// eslint-disable-next-line no-console -- this is the output" or "// @ts-expect-error the types lack this field". The strict profile allows no suppression.'
  principles: [linting-as-code-quality-enforcement, static-analysis-is-the-first-line-of-defense]
  options:
    # Lets pass a suppression that names its rule, with a reason after it or in a comment on the line above.
    allow_explained: true
    patterns:
      - { regex: '/[/*]\s*eslint-disable', label: eslint-disable }
      - { regex: '/[/*]\s*oxlint-disable', label: oxlint-disable }
      - { regex: '/\*\s*eslint\s+[^*]{1,200}?:\s*["'']?(?:off|0)\b', label: 'eslint: off' }
      - { regex: '/[/*][/*]?\s*@ts-ignore', label: '@ts-ignore' }
      - { regex: '/[/*][/*]?\s*@ts-nocheck', label: '@ts-nocheck' }
      - { regex: '/[/*][/*]?\s*@ts-expect-error', label: '@ts-expect-error' }
      - { regex: '/[/*]\s*biome-ignore(?:-all|-start)?\s+lint', label: biome-ignore }
      - { regex: '//\s*deno-lint-ignore', label: deno-lint-ignore }
      - { regex: '/[/*]\s*tslint:disable', label: 'tslint:disable' }
  items: { patterns: { regex: '', label: '' } }
  regexes: [regex]

typescript.catch_and_silence:
  tier: standard
  against_silencing: true
  summary: An empty `catch` block or `.catch()` handler, outside tests. Under `standard`, one with a comment is fine.
  details: So is a `try` whose value has a default or a fallback beside it.
  advice: Handle the error, log it or let it through. If it is safe to ignore, say why in a comment in the block; the strict profile does not allow that.
  principles: [exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
  options:
    allow_deliberate: true

typescript.focused_tests:
  tier: standard
  summary: '`it.only`, `fdescribe` and the like, which switch the other tests off.'
  advice: Remove the focus. To run one test, name it on the command line.
  principles: [testing-as-specification]

typescript.skipped_tests:
  tier: strict
  summary: '`it.skip`, `xdescribe` and the like. A skip that depends on a condition is fine.'
  advice: Make the test pass, or delete it if what it tests is gone.
  principles: [testing-as-specification]
