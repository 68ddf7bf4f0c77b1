security.private_key:
  tier: standard
  group: syntax
  summary: Private keys in PEM, OpenSSH, PGP or PuTTY form.
  advice: Take the key out and load it at run time. If it was ever pushed or shared, replace it.
  principles: [security-by-design]

security.secrets:
  tier: standard
  group: security
  summary: >-
    Tokens and API keys of known services, and passwords in URLs. Placeholders and documented examples are exempt, as is
    a line marked `secretlint-disable-line`, `gitleaks:allow` or `pragma: allowlist secret`.
  details: 'So is a line that follows `pragma: allowlist nextline secret`.'
  advice: >-
    Take the secret out and read it from the environment. If it was ever pushed or shared, replace it. In a test or an
    example, use a value that is plainly fake, such as one with EXAMPLE in it.
  principles: [security-by-design]
