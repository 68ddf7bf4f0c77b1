#!/bin/sh
# ethos git hook shim. `ethos uninstall` removes it and puts back the hook that was here before.
hook=@HOOK@
case $0 in */*) common=${0%/*}/.. ;; *) common=.. ;; esac
saved=$common/hooks.before-ethos
run=$common/coding-ethos-hooks/run

# Another hook may be a link to this one. It means the script that used to be here.
case ${0##*/} in
  "$hook" | "$hook".*) ;;
  *) [ ! -x "$saved/${0##*/}" ] || exec "$saved/${0##*/}" "$@" ;;
esac

# The earlier hook goes first: it may change what is staged, and ethos judges the result.
[ ! -x "$saved/$hook" ] || "$saved/$hook" "$@" || exit

[ -f "$run" ] || {
  echo "ethos: its runtime is gone. Run \"ethos install-hooks\" to restore it, or \"ethos uninstall\" to remove this hook." >&2
  exit 3
}
exec sh "$run" git-hook "$hook" "$@"
