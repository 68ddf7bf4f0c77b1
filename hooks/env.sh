# shellcheck shell=bash
# Bash sources this before an agent's command. It puts ethos's stand-in for git first on PATH.
export PATH="${BASH_SOURCE%/*}/bin:$PATH"

# With --hooks, for git that will not be found on PATH, it also disarms the setting that empties core.hooksPath.
if [ "${1-}" = --hooks ]; then
  for ethos_key in ${!GIT_CONFIG_KEY_*}; do
    ethos_value=GIT_CONFIG_VALUE_${ethos_key##*_}
    [ "${!ethos_key}=${!ethos_value-}" != core.hooksPath= ] || export "$ethos_key=ethos.unused"
  done
  unset ethos_key ethos_value
fi
