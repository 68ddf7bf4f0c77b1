# What an ethos gets when it says nothing about agents, hints or merge topics.
notes:
  claude:
    - Hand these principles on when you brief a subagent.
    - Keep your own notes out of generated files; they belong in repo_ethos.yml.
  codex:
    - When a hook refuses a command, read its reason and use the alternative that it names.
    - Before you finish, run `ethos check` and the tests that cover your change.
  gemini:
    - When a hook refuses a command, read its reason and use the alternative that it names.
    - Open only the detail files that bear on the task.
hints:
  claude: Reread this file when a task touches its subject.
  codex: Check your diff against the directive before you finish.
  gemini: Test your plan against the directive before you edit.
hints_by_tag:
  architecture:
    claude: Read the neighbouring modules before you move a responsibility or change an interface.
    codex: Put the change where the responsibility already lives.
    gemini: Name in your plan the modules that you will touch, and why.
  validation:
    claude: Trace a failure to its cause before you change any code.
    codex: Rerun the check that failed, unchanged, to confirm your fix.
    gemini: Treat a failing check as unfinished work.
  workflow:
    claude: If the usual way is blocked, tell the user instead of finding another.
    codex: Use the repository's own commands, as they are.
    gemini: Look at the repository's state before each step that changes it.
  testing:
    claude: See the new test fail before you make it pass.
    codex: Run the tests that cover the change, and report the result as it is.
    gemini: Plan the test together with the change.
  security:
    claude: Say so when a change moves secrets or outside input to a new place.
    codex: Follow outside input from where it enters to where it is used.
    gemini: Choose the default that is safe when someone forgets to configure it.
topics_by_tag:
  architecture: code structure
  documentation: writing docs
  errors: error handling
  git: use of git
  security: security practice
  testing: writing and running tests
  validation: checks and validation
  workflow: way of working
