#!/bin/sh
# Stands in for git in an agent's commands, and hands its arguments to `ethos git`.
case $0 in */*) state=${0%/*}/.. ;; *) state=.. ;; esac
exec sh "$state/run" git "$state" "$@"
