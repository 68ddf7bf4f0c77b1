# The checks of the prompt pack. Each has a template of the same name in templates/prompts/.
# An exclusion wins. Otherwise a file is selected by its extension, by having none under scripts/, or by its shebang.
selectors:
  code:
    includeExtensions: [.py, .pyi, .sh, .bash, .go, .rs, .ts, .js]
    excludeSubstrings:
      [test_, _test., .test., /tests/, /test/, /__pycache__/, /node_modules/, /vendor/, /.venv/, /venv/, /migrations/]
    excludePrefixes: [.venv/, venv/, __pycache__/, node_modules/]
    allowExtensionlessInScripts: false
    shebangMarkers: [python, bash, sh]
  shell:
    includeExtensions: [.sh, .bash]
    excludeSubstrings: []
    excludePrefixes: []
    allowExtensionlessInScripts: true
    shebangMarkers: [bash, sh]

checks:
  code_ethos: { fileScope: code, batchSize: 3, maxFileSizeKb: 50 }
  shell_review: { fileScope: shell, batchSize: 5, maxFileSizeKb: 50 }
  shell_ethos: { fileScope: shell, batchSize: 5, maxFileSizeKb: 30 }
  shell_documentation: { fileScope: shell, batchSize: 5, maxFileSizeKb: 50 }
  shellcheck_suppression: { fileScope: shell, batchSize: 8, maxFileSizeKb: 50 }
  shell_placeholder: { fileScope: shell, batchSize: 10, maxFileSizeKb: 50 }
