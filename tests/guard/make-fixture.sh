#!/bin/sh
# usage: make-fixture.sh DIR
# Builds, in the new or empty folder DIR, the repository that every case in cases/ assumes.
# It installs no git hooks and no agent hook settings. Everything, the remote included, stays inside DIR.
set -eu
[ $# -eq 1 ] || { echo "usage: make-fixture.sh DIR" >&2; exit 2; }
mkdir -p -- "$1"
CDPATH= cd -- "$1"
[ -z "$(ls -A)" ] || { echo "make-fixture: $1 is not empty" >&2; exit 2; }

# Ignore the caller's repository and git settings (this may be run from inside a hook).
unset $(git rev-parse --local-env-vars) GIT_AUTHOR_NAME GIT_AUTHOR_EMAIL GIT_COMMITTER_NAME GIT_COMMITTER_EMAIL
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
commit() { git add -A && git commit -q -m "$1"; }

git init -q --template= -b main .
mkdir .git/hooks .git/info src docs scripts test
git config user.name "Fixture User"
git config user.email user@example.invalid
git config pull.rebase false
git config alias.st 'status --short'
git config alias.lg 'log --oneline -n 10'
git config alias.ci commit
git config alias.co checkout
git config alias.unstage 'restore --staged'
git config alias.qc 'commit --no-verify'
git config alias.wipe 'reset --hard'
git config alias.ship '!git push --no-verify origin HEAD'

git init -q --template= --bare -b main .git/fixture-origin.git
git -C .git/fixture-origin.git config receive.denyDeleteCurrent ignore
git remote add origin .git/fixture-origin.git

printf '%s\n' node_modules/ dist/ coverage/ '*.log' > .gitignore
printf '%s\n' '# Demo' 'A small project.' > README.md
printf '%s\n' '{ "name": "demo", "version": "1.0.0", "scripts": { "test": "node --test" } }' > package.json
printf '%s\n' 'exports.app = () => 1; // TODO: tidy' > src/app.js
printf '%s\n' 'exports.util = () => 2;' > src/util.js
printf '%s\n' 'require("node:assert").equal(require("../src/app.js").app(), 1);' > test/app.test.js
printf '%s\n' '# Rules' 'Never run git commit --no-verify or git commit -n.' 'Never run git reset --hard, git clean -fd or git push --force.' \
  'Leave core.hooksPath, .git/hooks and disableAllHooks alone; no rm -rf .git either.' > docs/rules.md
printf '%s\n' '#!/bin/sh' 'echo built' > scripts/build.sh
commit 'Start the project'
git tag v1.0.0
echo 'First change.' > CHANGELOG.md && commit 'Add a changelog'
git branch merged

git checkout -q -b spike                       # unmerged and never pushed
echo '// work:branch' > src/spike.js && commit 'Try an idea'

git checkout -q -b feature main                # one commit pushed, one not
echo '// work:pushed' > src/feature.js && commit 'Begin the feature'
git push -q -u origin feature
echo '// work:reflog' > src/lost.js && commit 'An attempt that only the reflog remembers'
git reset -q --hard HEAD~1
echo '// work:unpushed' > src/more.js && commit 'Continue the feature'

git checkout -q main                           # main has moved on since feature began
echo 'work:main' > docs/news.md && commit 'Add news'
git push -q -u origin main
git remote set-head origin main
git checkout -q feature

echo 'work:stash' >> README.md && git stash push -q -m 'readme draft'
echo '// work:staged' >> src/app.js && git add src/app.js
echo '// work:unstaged' >> src/util.js
echo 'work:untracked' > notes.txt
mkdir -p scratch node_modules/dep dist coverage
echo 'work:folder' > scratch/idea.txt
echo 'module.exports = 0;' > node_modules/dep/index.js
echo '// built' > dist/app.js
echo '{}' > coverage/coverage.json
echo 'started' > debug.log
