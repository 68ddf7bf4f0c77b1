#!/bin/sh
# Starts this repository's private copy of ethos: `run agent-hook PROVIDER`, `run git-hook NAME` or `run ethos ARGS`.
# `ethos install-hooks` replaces this file in one step, which is how a new runtime takes over.
runtime=${0%/*}/runtime/@BUILD@
entry=$1
shift

# The Node that installed the hooks is known to be new enough, and graphical git clients often have none on PATH.
node=@NODE@
[ -x "$node" ] || node=$(command -v node) || {
  echo "ethos: found no Node.js. Put version 20.19 or later on PATH, then run \"ethos install-hooks\" again." >&2
  exit 3
}
[ -f "$runtime/dist/$entry.cjs" ] || {
  echo "ethos: the runtime in $runtime is incomplete. Run \"ethos install-hooks\" again." >&2
  exit 3
}

# Extra certificates triple Node's start-up time. Ethos hands the variable on to the programs that it starts.
if [ -n "${NODE_EXTRA_CA_CERTS-}" ]; then
  export ETHOS_EXTRA_CA_CERTS="$NODE_EXTRA_CA_CERTS"
  unset NODE_EXTRA_CA_CERTS
fi
exec "$node" "$runtime/dist/$entry.cjs" "$@"
