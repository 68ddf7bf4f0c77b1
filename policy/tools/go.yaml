gofmt:
  summary: Formats Go.
  group: format
  files: ['*.go']
  fix: [gofmt, -w]
  exit_codes: [0]
  cache: {}
  unconfigured: block
  principles: [linting-as-code-quality-enforcement]

go-vet:
  summary: Finds Go that does not compile or is likely wrong.
  group: go
  files: ['*.go', go.mod]
  scope: project
  project: [go.mod]
  needs_project: true
  run: [go, vet, -json]
  defaults:
    - args: [./...]
  gave_up: no required module provides|missing go\.sum entry|module lookup disabled|^go. updates to go\.mod needed
  no_input: ^no packages to vet
  # Go loads its own two modules only inside GOROOT, where a snapshot never is.
  unusable_project: ^module (?:std|cmd)\s*$
  unconfigured: block

golangci-lint:
  summary: Runs many Go linters. Version 2.
  group: go
  files: ['*.go', go.mod]
  scope: project
  project: [go.mod]
  needs_project: true
  finds_configs: true
  configs: [.golangci.yml, .golangci.yaml, .golangci.toml, .golangci.json]
  usable_config: '(?:^|[{,])\s*"?version"?\s*[:=]\s*["'']?2'
  run:
    - golangci-lint
    - run
    - --output.json.path=stdout
    - --output.text.path=/dev/null
    - --show-stats=false
    - --path-mode=abs
    - --fix=false
    - --max-issues-per-linter=0
    - --max-same-issues=0
    - --allow-parallel-runners
  # Its shared cache would answer with the paths of another copy of the tree.
  env: { GOLANGCI_LINT_CACHE: '{cache}' }
  unconfigured: warn
