# Programs that are there for something else, but have a way out to the shell.
# src/shell/table/schema.ts describes the fields.
programs:
  - names: [expect, tclsh] # spawn ls
    escapes: { pattern: '(?:^|[;[])[ \t]*(?:spawn|exec|system) ([^;\]\n]+)' }
  - names: [socat] # EXEC:ls,pty
    escapes: { pattern: '^(?:exec|system):([^,]+)', ignore_case: true, arguments_only: true }
  - names: [sqlite3] # .shell ls
    escapes: { pattern: '^\.(?:shell|system) (.+)' }
  - names: [psql] # \! ls
    escapes: { pattern: '^\\! (.+)' }
  - names: [mysql, mariadb] # system ls
    escapes: { pattern: '^(?:\\!|system) (.+)' }
  - names: [m4] # syscmd(`ls')
    escapes: { pattern: '\be?syscmd\(`?([^)'']+)' }
  - names: [emacs] # (shell-command "ls")
    escapes: { pattern: '\((?:async-|call-process-)?shell-command(?:-to-string)? "([^"]+)"', arguments_only: true }
  - names: [osascript] # do shell script "ls"
    escapes: { pattern: '\bdo shell script "([^"]+)"' }
  - names: [julia] # run(`ls`)
    escapes: { pattern: '\b(?:run|read|readchomp|success)\(`([^`]+)`' }
  - names: [groovy] # "ls".execute()
    escapes: { pattern: '["'']([^"''\n]+)["'']\.execute\(' }
  - names: [raku] # shell "ls"
    escapes: { pattern: '\bshell[ (]["'']([^"'']+)' }
  - names: [lldb] # platform shell ls
    escapes: { pattern: '^(?:platform )?shell (.+)' }
