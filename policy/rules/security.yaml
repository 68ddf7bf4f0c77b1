security.private_key:
  tier: standard
  summary: Private keys in PEM, OpenSSH, PGP or PuTTY form.
  advice: Take the key out and load it at run time. If it was ever pushed or shared, replace it.
  principles: [security-by-design]
