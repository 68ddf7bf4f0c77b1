# What "ethos fix" refuses in an agent's edits. All are regular expressions; the first three are matched against paths.

# Never edited. So are the policy's sources, the generated files, and the scripts that checks run.
policy_files:
  - '(^|/)\.(code-ethos|coding-ethos|claude|codex|gemini|agents|husky|githooks)/'
  - '(^|/)(AGENTS|CLAUDE|GEMINI|ETHOS)\.md$'
  - '(^|/)(\.[\w-]*ignore|\.gitattributes|\.gitmodules|\.mcp\.json|CODEOWNERS)$'

# Edited only to repair their syntax.
settings_files:
  - '(^|/)(package\.json|deno\.jsonc?|pyproject\.toml|setup\.cfg|(tox|pytest|\.?mypy)\.ini|\.flake8|\.?ruff\.toml)$'
  - '(^|/)(pyrightconfig\.json|\.?pylintrc|\.coveragerc|\.?importlinter|conftest\.py|noxfile\.py|\.bandit)$'
  - '(^|/)([tj]sconfig([.-].+)?\.json|biome\.jsonc?|\.editorconfig|staticcheck\.conf|\.?(clippy|rustfmt)\.toml)$'
  - '(^|/)(eslint|prettier|stylelint|vitest|vite|jest|playwright|commitlint)\.config\.\w+$'
  - '(^|/)\.(eslint|oxlint|prettier|stylelint|shellcheck|secretlint|mocha|lintstaged)rc(\.\w+)?$'
  - '(^|/)\.?(golangci|yamllint|hadolint|actionlint|markdownlint|rubocop|gitleaks|pre-commit-config|lefthook)(\.(ya?ml|toml|jsonc?))?$'
  - '(^|/)(\.yamllint|eslint-suppressions\.json|(GNUm|M|m)akefile|[Jj]ustfile)$'
  - '^\.(github/workflows/|circleci/|gitlab-ci\.yml$)'

test_files:
  - '(^|/)(tests?|__tests__|spec)/'
  - '(^|/)test_[^/]*$|[._](test|spec)\.\w+$|Tests?\.\w+$|\.bats$'

# No file may gain one of these. The rest of the line counts as part of it, so that none is widened.
suppressions:
  - '#.*?\b(noqa|NOQA|nosec|nosemgrep)\b|\b(type|pyright|pyre|ty): *ignore|# *(mypy|pyright|ruff|flake8):'
  - '\bpylint: *(disable|skip-file)|\b(fmt|isort|yapf): *(off|skip|disable)|\bpragma: *(no cover|allowlist)|@(typing\.)?no_type_check'
  - '\b(es|ox|ts|style|secret|markdown)lint[-:]disable|/\* *(eslint|globals?) |@ts-(ignore|nocheck|expect-error)'
  - '\b(biome|prettier|deno-lint|deno-fmt)-ignore|\b(istanbul|[cv]8) ignore'
  - '// *(nolint|NOLINT|nosemgrep|lint:(file-)?ignore|revive:disable|go:build ignore|\+build ignore)|#nosec|\bNOSONAR\b'
  - '\b(shellcheck|yamllint) +disable|\bhadolint +(global +)?ignore|\brubocop: *(disable|todo)|\bgitleaks:allow'
  - '#!?\[(allow|expect)\(|@Suppress(Warnings)?\(|#pragma warning disable|@generated\b|\bDO NOT EDIT\b'

# Nor one of these.
skips:
  - '\b(describe|it|test|suite|context|specify)(\.\w+)*\.(skip|skipIf|runIf|only|todo|fails|failing|fixme)\b'
  - '(?<![\w.])(x(describe|it|test|context)|f(describe|it))\s*\(\s*[''"`]|\b(skip|only|todo) *: *true'
  - '\b(mark|pytest)\.(skip|skipif|xfail|importorskip)\b|@(unittest\.)?(skip(If|Unless)?|expectedFailure)\b|\b[sS]kipTest\b|__test__ *= *False'
  - '\b(t|b|tb)\.Skip(f|Now)?\(|\b(t|this|ctx|context)\.skip\(|#\[ignore\b|@(Disabled|Ignore)\b'

# No test file may have fewer of either.
tests:
  - '\bdef +test|\bfunc +(Test|Example|Fuzz)|(?<![\w.])(it|test|specify)(\.\w+)* *[(''"`]|#\[(\w+::)?test\b|@[Tt]est\b'
assertions:
  - '\b(assert\w*|expect|refute\w*)\b|\b(require\.[A-Z]\w+|pytest\.raises|t\.(Error|Fatal|Fail)\w*)\(|\.should\b'
