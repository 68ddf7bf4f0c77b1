# shellcheck shell=sh
# Another manager's hook sources this as its first command. The hook then runs again, past that line, beside the gate:
# whatever it does with `exit`, `exec`, traps or its input, both run once and either can refuse.
ethos_hook=${0##*/}
case $ethos_hook in pre-commit | pre-merge-commit | prepare-commit-msg | commit-msg | pre-push) ;; *) return 0 ;; esac
[ "${ETHOS_JOINED-}" != "$ethos_hook $PWD" ] || return 0

# For `ethos doctor`. It fails, so that the manager goes no further and no commit can pass this way.
if [ "${ETHOS_PROBE-}" = join ]; then
  echo "ethos: reached from $ethos_hook"
  exit 3
fi

ethos_rest() (
  export ETHOS_JOINED="$ethos_hook $PWD"
  # Husky 9 reads its scripts with `sh -e`, whatever their mode and first line.
  if [ -f "${0%/*}/_/h" ] || [ ! -x "$0" ]; then exec sh -e "$0" "$@"; fi
  exec "$0" "$@"
)

ethos_gate() {
  sh "$(git rev-parse --git-common-dir)/coding-ethos-hooks/run" git-hook "$ethos_hook" "$@"
}

# The order is that of git-hook.sh.
if [ "$ethos_hook" = pre-push ]; then
  ethos_refs=$(cat)
  ethos_replay() { [ -z "$ethos_refs" ] || printf '%s\n' "$ethos_refs" || :; }
  ethos_replay | ethos_gate "$@" && ethos_replay | ethos_rest "$@"
else
  ethos_rest "$@" && ethos_gate "$@"
fi
exit
