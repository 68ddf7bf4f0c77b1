generated_config.freshness:
  tier: standard
  mode: warn
  summary: Generated files that no longer match their sources, in a change that touches either.
  advice: Run `ethos generate`, and commit what it writes with the sources.
  principles: [static-analysis-is-the-first-line-of-defense, validation-at-the-gate]
