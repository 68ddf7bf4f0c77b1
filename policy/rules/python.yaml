python.comment_suppressions:
  tier: standard
  against_silencing: true
  group: python-policy
  summary: Comments that switch off a linter or type checker, unless they name the code and give a reason. Under `strict`, all of them.
  details: Under `standard`, an optional import needs no reason, nor does a wrong call under `pytest.raises`.
  advice: 'Repair what the tool found. If the tool is wrong, name the code and say why, as in "# noqa: E501 - a URL cannot be split". The strict profile allows no suppression.'
  principles: [linting-as-code-quality-enforcement, static-analysis-is-the-first-line-of-defense]
  options:
    # Lets pass a suppression that names its code, with a reason after it or in a comment on the line above.
    allow_explained: true
    patterns:
      - { regex: '(?i)#\s*(?:ruff|flake8)\s*:\s*noqa\b', label: 'noqa for the whole file' }
      - { regex: '(?i)#\s*noqa\b', label: noqa }
      - { regex: '#\s*type:\s*ignore\b', label: 'type: ignore' }
      - { regex: '#\s*mypy:\s*ignore[-_]errors\b', label: 'mypy: ignore-errors' }
      - { regex: '#\s*mypy:\s*disable[-_]error[-_]code\b', label: 'mypy: disable-error-code' }
      - { regex: '#\s*pyright:\s*(?:ignore\b|report\w+\s*=\s*(?:false|none))', label: 'pyright: ignore' }
      - { regex: '#\s*(?:ty|pyrefly):\s*ignore\b', label: ignore }
      - { regex: '#\s*pylint:\s*(?:disable|skip-file)', label: 'pylint: disable' }
      - { regex: '#\s*nosec\b', label: nosec }
  items: { patterns: { regex: '', label: '' } }
  regexes: [regex]

python.unexplained_type_ignore:
  tier: strict
  group: python-policy
  follows: python.comment_suppressions
  summary: 'A `# type: ignore` with nothing after it.'
  advice: Correct the types. If the checker is wrong, add the error code in brackets and the reason.
  principles: [static-analysis-is-the-first-line-of-defense]

python.bare_except:
  tier: standard
  against_silencing: true
  group: python-policy
  follows: python.catch_and_silence
  summary: An `except:` that names no exception. Under `standard`, one that raises again is fine.
  advice: Name the exceptions that this code can handle, as in "except OSError:".
  principles: [exception-hierarchy-and-error-messages]
  options:
    allow_reraise: true

python.catch_and_silence:
  tier: standard
  against_silencing: true
  group: python-policy
  summary: A handler that only passes, continues or returns None, outside tests/. Under `standard`, only one that catches everything and has no comment.
  details: There, one with a fallback beside it is fine too.
  advice: Handle the error, log it or let it through. If it is safe to ignore, catch just that exception or say why in a comment; the strict profile allows neither.
  principles: [exception-hierarchy-and-error-messages, fail-fast-fail-hard-overview]
  options:
    # Lets pass a handler that names a narrow exception or has a comment.
    allow_deliberate: true

python.optional_returns:
  tier: strict
  group: python-policy
  summary: A result, parameter or variable annotated as a union with None, such as `str | None`.
  advice: Require the value, or raise an exception when there is none.
  principles: [no-optional-types-for-required-dependencies]
  options:
    exempt_method_names: [__exit__, __aexit__]

python.conditional_imports:
  tier: strict
  group: python-policy
  summary: An import in a `try` that survives its failure, and flags such as `HAS_YAML` that record one, outside tests/.
  advice: Declare the dependency and import it plainly, so that a missing one fails at start-up.
  principles: [no-conditional-imports]
  options:
    exception_names: [ImportError, ModuleNotFoundError]
    capability_prefix: HAS_

python.type_checking_imports:
  tier: strict
  group: python-policy
  summary: '`TYPE_CHECKING` and `from __future__ import annotations`, outside tests/.'
  advice: Import the name at run time. If that makes a cycle, move the shared types into a module of their own.
  principles: [no-conditional-imports]
  options:
    type_checking_names: [TYPE_CHECKING]
    future_import_name: annotations

python.direct_imports:
  tier: strict
  group: python-policy
  summary: An import from outside that reaches into a module of one of the listed packages.
  advice: Import the name from the package, and export it in that package's __init__.py if it is not there yet.
  principles: [protocol-first-design]
  options:
    packages: []
    # Parts of the paths of files that may.
    exempt_paths: []
  settings: { source_paths: python.source_paths }

python.util_centralization:
  tier: opt-in
  group: python-policy
  summary: An import of a module for which the project has a wrapper, outside tests/.
  advice: Use the project's own wrapper.
  principles: [one-path-for-critical-operations]
  options:
    banned_modules: []
  items: { banned_modules: { module: '', alternative: '', exempt_paths: [] } }

python.structured_logging:
  tier: strict
  group: python-policy
  summary: A log call without keyword context, or with values formatted into its message, outside tests/.
  advice: 'Log a fixed message and pass the values as keywords, as in logger.info("order paid", order_id=order.id).'
  principles: [radical-visibility]
  options:
    methods: [debug, info, warning, error, critical]
    logger_names: [logger, _logger, log, _log]
    # Keywords that do not count as context.
    exempt_kwargs: [exc_info, stack_info, stacklevel]

python.sql_centralization:
  tier: opt-in
  group: python-policy
  summary: SQL or Cypher in a string outside the central module, migrations and tests/.
  advice: Move the query to the central module, and import it from there.
  principles: [one-path-for-critical-operations]
  options:
    module_name: ''
    central_paths: []
    migration_markers: [alembic, migrations]
    exempt_paths: []
    min_string_length: 15
    # Keyword arguments that take messages.
    error_context_keywords: [suggestion, reason, message, match, extra]

python.security_patterns:
  tier: strict
  group: python-policy
  summary: A secret as the default of an environment variable, SQL built with an f-string, and a test that assigns to `os.environ`.
  advice: Give a secret no default, pass values to SQL as parameters, and use monkeypatch.setenv in tests.
  principles: [security-by-design]
  options:
    secret_patterns: [sk-, pk-, api_, key_, token_, secret_, password, passwd, credential]
    sql_keywords: [SELECT, INSERT, UPDATE, DELETE, DROP, CREATE, ALTER, TRUNCATE, EXECUTE, EXEC]
    test_file_markers: [tests, conftest, test_, _test.py]
    # Which argument is the default, counted from 1.
    min_getenv_args_with_default: 2

python.pytest_gate:
  tier: strict
  group: python-policy
  summary: Tests that a pytest marker skips.
  advice: Make the test pass, or delete it if what it tests is gone.
  principles: [testing-as-specification]
  options:
    banned_markers: [skip, skipif]
    test_command: []

python.complexity:
  tier: strict
  group: python-quality
  summary: A function with too many branches, by cyclomatic complexity.
  advice: Split the function, return early, or replace a chain of conditions with a table.
  principles: [solid-is-law]
  options:
    max: 15

python.file_docstrings:
  tier: strict
  group: python-policy
  summary: A module whose docstring is missing or too short, outside tests/.
  advice: Open the file with a docstring that says what the module is for and how it is used.
  principles: [documentation-as-contract]
  options:
    min_sentences: 3
    exempt_filenames: [__init__.py, conftest.py]

python.docstring_coverage:
  tier: strict
  group: docs
  summary: Too small a share of modules, classes and functions with a docstring.
  advice: Add docstrings, starting with the files named.
  principles: [documentation-as-contract]
  options:
    # Per cent.
    threshold: 90
    # By default python.source_paths, or else the whole repository.
    check_paths: []
    exclude_patterns: ['(^|/)tests/', '_test\.py$', '(^|/)test_[^/]*\.py$']
    ignore_init_method: true
    ignore_init_module: true
    ignore_magic: true
    ignore_private: true
    ignore_semiprivate: true
    ignore_property_decorators: true
    ignore_nested_functions: true
    ignore_nested_classes: true
  regexes: [exclude_patterns]
  settings: { source_paths: python.source_paths }

python.module_docs:
  tier: strict
  group: docs
  summary: A package without a docstring and a Markdown page, or whose page is not listed in the docstring and the index.
  advice: 'Put NAME.md beside the file, list it in the docstring under "See Also:" as an indented "NAME.md: what it covers", and add its path to the index.'
  principles: [documentation-as-contract]
  options:
    source_docs_path: docs/SOURCE_DOCS.md
    check_filenames: [__init__.py, conftest.py]
    excluded_dirs: [.venv, node_modules, __pycache__]
    banned_doc_filenames: [README.md, readme.md]

python.pyproject_ignores:
  tier: strict
  group: python-policy
  summary: Files or modules that pyproject.toml hides from Ruff, mypy, Pyright or Pylint.
  advice: Remove the entry and repair what the tool then finds.
  principles: [linting-as-code-quality-enforcement]
  options:
    allowed_ignore_patterns:
      [
        tests/**,
        tests/*,
        '**/tests/**',
        '**/tests/*',
        test_*.py,
        '*_test.py',
        stubs/**,
        stubs/*,
        '**/stubs/**',
        '**/stubs/*',
      ]
    allowed_exclude_patterns:
      [.git, .venv, .mypy_cache, .ruff_cache, __pycache__, '*.egg-info', .eggs, build, dist, node_modules]
    allowed_mypy_missing_imports: []

python.version_consistency:
  tier: strict
  group: python-policy
  summary: A Python version in .python-version, pyproject.toml, mypy.ini, pyrightconfig.json or ruff.toml that is not `style.python_version`.
  advice: Set style.python_version in repo_config.yaml, run `ethos generate`, and bring the other files into line.
  principles: [validation-at-the-gate]
  settings: { python_version: style.python_version }
