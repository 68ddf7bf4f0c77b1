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

descriptions:
  code_ethos: Source code that breaks one of the principles.
  shell_review: Missing strict mode, bad quoting, injection, and steps that cannot run twice.
  shell_ethos: Shell scripts that break one of the principles.
  shell_documentation: Missing headers and function comments.
  shellcheck_suppression: Suppressions that are file-wide or give no reason.
  shell_placeholder: Stubs, pretended commands and untracked TODOs.

# What a Markdown check reads when it names no files of its own: the first list without the second.
source_files:
  - '*.{py,pyi,sh,bash,go,rs,ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte}'
  - '*.{java,kt,scala,cs,swift,c,h,cc,cpp,hpp,rb,php,ex,exs,dart,sql,proto,graphql}'
foreign_files: [node_modules/, vendor/, .venv/, venv/, '*.min.js', '*.pb.go', '*_pb2.py']
