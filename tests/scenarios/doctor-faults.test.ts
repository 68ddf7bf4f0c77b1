import fs from 'node:fs';
import { expect, test } from 'vitest';
import { GATE_HOOKS } from '../../src/install/git/git-hooks.ts';
import { doctor, editJson, healthy, trustAll, writeHome } from '../support/doctor.ts';
import type { Sandbox } from '../support/sandbox.ts';

const CLAUDE = '.claude/settings.local.json';
const CODEX = '.codex/hooks.json';
const GEMINI = '.gemini/settings.json';
const STATE = '.git/coding-ethos-hooks';

type Step = (repo: Sandbox, remedy: string) => unknown;

const sh = (script: string) => (repo: Sandbox) => repo.sh(script);
const home = (file: string, content: string | object) => (repo: Sandbox) => writeHome(repo, file, content);
const json = (file: string, change: Parameters<typeof editJson>[2]) => (repo: Sandbox) => editJson(repo, file, change);
const replace = (file: string, from: string | RegExp, to: string) => (repo: Sandbox) =>
  repo.write({ [file]: repo.read(file).replace(from, to) });
const variable = (name: string, value?: string) => (repo: Sandbox) => (repo.env[name] = value);

const runRemedy: Step = (repo, remedy) => {
  const commands = [...remedy.matchAll(/`(ethos|git) ([^`]+)`/g)];
  expect(commands).not.toEqual([]);
  for (const [, program, words = ''] of commands)
    expect((program === 'git' ? repo.git(words.split(' ')) : repo.ethos(words.split(' '))).status).toBe(0);
};

const addLine: Step = (repo, remedy) => {
  const [, file = '', line] =
    /^Make this the first command of (.*), an executable shell script: (.*)/.exec(remedy) ?? [];
  for (const hook of GATE_HOOKS) repo.write({ [file.replace(/pre-commit$/, hook)]: `#!/bin/sh\n${line}\n` }, 0o755);
};

/** For a remedy that names a file which holds nothing but the fault. */
const emptyNamedFile: Step = (repo, remedy) => fs.rmSync(/ from (\/.*)\.$/.exec(remedy)?.[1] ?? repo.path('none'));

// prettier-ignore
const FAULTS: [name: string, cause: Step, found: RegExp, cure?: Step][] = [
  ['a deleted shim', sh('rm .git/hooks/pre-commit'), /^fail git.hooks .*is missing/],
  ['a replaced shim', sh('echo "exit 0" > .git/hooks/pre-commit'), /^fail git.hooks .*replaced/],
  ['an edited shim', replace('.git/hooks/pre-commit', 'hook=', 'exit 0\nhook='), /^fail git.hooks .*edited/],
  ['a shim that is not executable', sh('chmod -x .git/hooks/pre-commit'), /^fail git.hooks .*not executable/],
  ['hooks turned off globally', sh('git config --global core.hooksPath /dev/null'), /^fail git.hooks .*global/],
  ['an empty hooks path', sh('git config core.hooksPath ""'), /^fail git.hooks core.hooksPath/],
  ['a hooks folder of the team', sh('mkdir .h && echo "#!/bin/sh" > .h/pre-commit && git config core.hooksPath .h'), /^fail git.hooks core.hooksPath/, addLine],
  ['a hooks path from the environment', variable('GIT_CONFIG_PARAMETERS', "'core.hooksPath='"), /^warn git.hooks/, variable('GIT_CONFIG_PARAMETERS')],
  ['a repository of another user', variable('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1'), /^fail git.hooks .*dubious ownership/],

  ['a deleted runtime', sh(`rm -r ${STATE}`), /^fail runtime .*missing/],
  ['a damaged runtime', sh(`for f in ${STATE}/runtime/*/dist/chunks/git-hook.cjs; do : > $f; done`), /^fail runtime .*git-hook.cjs/],
  ['a git wrapper that is not executable', sh(`find ${STATE} -name git -type f -exec chmod -x {} +`), /^fail runtime .*git/],
  ['an emptied launcher', sh(`: > ${STATE}/run`), /^fail runtime .*does not start/],
  ['an older runtime', sh(`cd ${STATE}; id=$(ls runtime); mv runtime/$id runtime/old; sed -i "s|/$id|/old|" run`), /^warn runtime .*another build/],
  ['a Node that is gone', replace(`${STATE}/run`, /^node=.*/m, "node='/old node/bin/node'"), /^warn runtime \/old node\/bin\/node is gone/],
  ['broken YAML', sh('echo "profile: lax" > repo_config.yaml'), /^fail policy repo_config.yaml:1/, sh('echo "profile: strict" > repo_config.yaml')],
  ['a launcher that answers no agent', replace(`${STATE}/run`, '\n', '\n[ "$1" != agent-hook ] || exit 0\n'), /^fail claude.probe .*through/],
  ['a launcher that prints a greeting', replace(`${STATE}/run`, '\n', '\n[ "$2" != gemini ] || echo hello\n'), /^fail gemini.probe .*not JSON/],

  ['deleted Claude settings', sh(`rm ${CLAUDE}`), /^fail claude.settings .*no ethos hook/],
  ['a comment in Claude settings', replace(CLAUDE, '{', '{ // mine'), /^fail claude.settings .*json:1:3: .*comment/, replace(CLAUDE, '// mine', '')],
  ['a hook that runs in the background', json(CLAUDE, (data) => (data.hooks.PreToolUse[0].hooks[0].async = true)), /^fail claude.settings .*changed/],
  ["a narrow matcher shared with the user's hook", json(CLAUDE, ({ hooks: { PreToolUse: [group] } }) => Object.assign(group, { matcher: 'Read' }).hooks.push({ type: 'command', command: 'true' })), /^fail claude.settings .*changed/],
  ["the user's disableAllHooks", home('.claude/settings.json', { disableAllHooks: true }), /^fail claude.switches disableAllHooks/, emptyNamedFile],
  ["the project's disableAllHooks", sh(`echo '{"disableAllHooks":true}' > .claude/settings.json`), /^fail claude.switches/, emptyNamedFile],
  ['a local disableAllHooks', json(CLAUDE, (data) => (data.disableAllHooks = true)), /^fail claude.switches/, json(CLAUDE, (data) => delete data.disableAllHooks)],
  ["Claude's bare mode", variable('CLAUDE_CODE_SIMPLE', '1'), /^fail claude.switches/, variable('CLAUDE_CODE_SIMPLE')],
  ['a folder that Claude does not trust', sh('rm ~/.claude.json'), /^warn claude.trust/, trustAll],

  ['an edited Codex command', replace(CODEX, 'agent-hook codex', 'agent-hook claude'), /^fail codex.settings .*changed/],
  ['a byte-order mark for Codex', replace(CODEX, /^/, '\uFEFF'), /^fail codex.settings .*byte-order mark/, replace(CODEX, '\uFEFF', '')],
  ['a key that Codex does not know', json(CODEX, (data) => (data.version = 1)), /^fail codex.settings .*"version"/, json(CODEX, (data) => delete data.version)],
  ['a handler that Codex does not know', json(CODEX, (data) => (data.hooks.Other = [{ hooks: [{ type: 'http' }] }])), /^fail codex.settings .*"http"/, json(CODEX, (data) => delete data.hooks.Other)],
  ["the project's features.hooks", replace('.codex/config.toml', 'true', 'false'), /^fail codex.switches features.hooks/, emptyNamedFile],
  ['the deprecated Codex switch', sh('echo features.codex_hooks=false > .codex/config.toml'), /^fail codex.switches features.codex_hooks/, emptyNamedFile],
  ["the user's features.hooks", sh('printf "[features]\\nhooks=false" >> ~/.codex/config.toml'), /^warn codex.switches .*overrides/, trustAll],
  ['a disabled Codex hook', sh('echo enabled=false >> ~/.codex/config.toml'), /^fail codex.switches .*disabled/, sh('sed -i /^enabled/d ~/.codex/config.toml')],
  ['a broken Codex config', sh('echo "a =" >> ~/.codex/config.toml'), /^fail codex.switches .*config.toml:\d+/, trustAll],
  ['a folder that Codex does not trust', sh('rm ~/.codex/config.toml'), /^warn codex.trust the folder/, trustAll],
  ['a Codex hook that moved', json(CODEX, (data) => data.hooks.PreToolUse.unshift({ hooks: [] })), /^warn codex.trust the PreToolUse hook/, trustAll],

  ['a trailing comma for Gemini', replace(GEMINI, /\s*\}\s*$/, ',}'), /^fail gemini.settings .*trailing commas/, replace(GEMINI, /,\}$/, '}')],
  ["the user's hooksConfig", home('.gemini/settings.json', { hooksConfig: { enabled: false } }), /^fail gemini.switches/, emptyNamedFile],
  ['a disabled Gemini hook', json(GEMINI, (data) => (data.hooksConfig = { disabled: ['ethos'] })), /^fail gemini.switches .*"ethos"/, json(GEMINI, (data) => data.hooksConfig.disabled.pop())],
  ['a distrusted folder in a trusted one', (repo) => writeHome(repo, '.gemini/trustedFolders.json', { [repo.root]: 'DO_NOT_TRUST', '/': 'TRUST_FOLDER' }), /^warn gemini.trust/, trustAll],
];

test.each(FAULTS)('the doctor finds %s, and the remedy cures it', (_name, cause, found, cure = runRemedy) => {
  const repo = healthy();
  cause(repo, '');
  const agent = /claude|codex|gemini/.exec(found.source)?.[0];
  const args = ['doctor', '--agents', agent ?? 'none'];
  const { status, problems } = doctor(repo, args);
  const [first] = problems;
  expect(`${first?.status} ${first?.check} ${first?.message} ${first?.remedy}`).toMatch(found);
  expect(status).toBe(first?.status === 'fail' ? 1 : 0);

  cure(repo, first?.remedy ?? '');
  expect(doctor(repo, args)).toMatchObject({ status: 0, problems: [] });
  if (!agent) expect(repo.commit({ 'a.json': '{' }).all).toContain('syntax.file_syntax');
});
