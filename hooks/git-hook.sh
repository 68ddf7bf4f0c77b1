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

earlier() {
  [ ! -x "$saved/$hook" ] || "$saved/$hook" "$@"
}

gate() {
  [ -f "$run" ] || {
    echo "ethos: its runtime is gone. Run \"ethos install-hooks\" to restore it, or \"ethos uninstall\" to remove this hook." >&2
    exit 3
  }
  exec sh "$run" git-hook "$hook" "$@"
}

# Git LFS installs no hook where it finds another, so it is called from here.
lfs() {
  [ -d "$common/lfs" ] || { [ "$hook" = pre-push ] && git config lfs.storage >/dev/null; } || return 0
  [ ! -x "$saved/$hook" ] || ! grep -q "git.lfs $hook" "$saved/$hook" || return 0
  command -v git-lfs >/dev/null || {
    [ "$hook" = pre-push ] && [ -d "$common/lfs/objects" ] || return 0
    echo "ethos: this repository uses Git LFS, and git-lfs is not on PATH. Install it, or the push would lack its files." >&2
    return 2
  }
  git lfs "$hook" "$@"
}

# Lefthook renames a shim and never runs it. Unless its own hook sources a file, ethos has not joined it.
if [ "$hook" = prepare-commit-msg ]; then
  for other in pre-commit commit-msg pre-push; do
    [ -f "$common/hooks/$other.old" ] && grep -q '^# ethos git hook shim' "$common/hooks/$other.old" &&
      ! grep -qs -e coding-ethos-hooks -e '] && \. ' "$common/hooks/$other" &&
      echo "ethos: another tool has replaced its $other hook, which no longer runs. Run \"ethos install-hooks\"." >&2
  done
fi

case $hook in
  post-*) earlier "$@" && lfs "$@" ;;
  pre-push)
    # All three read the refs. The gate goes first, so that nothing is uploaded for a push that it refuses.
    refs=$(cat)
    replay() { [ -z "$refs" ] || printf '%s\n' "$refs"; }
    replay | (gate "$@") && replay | earlier "$@" && replay | lfs "$@"
    ;;
  # The earlier hook goes first: it may change the files or the message, and ethos judges the result.
  *) earlier "$@" && gate "$@" ;;
esac
