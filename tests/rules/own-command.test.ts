import { expect, test } from 'vitest';
import { isCommand } from '../../src/rules/own/command.ts';
import { Analysis } from '../../src/shell/analyze.ts';
import { RESOURCES } from '../shell/resources.ts';

function matches(words: string, text: string) {
  const analysis = new Analysis('/dev/null', {}, RESOURCES);
  analysis.addText(text);
  return analysis.effects.some((effect) => effect.kind === 'run' && isCommand(words.split(' '), effect));
}

const CASES: [rule: string, bad: string[], good: string[]][] = [
  [
    'npm publish',
    [
      'npm --tag next publish',
      'npm -w a --silent publish',
      'x=pub; env A=1 /usr/bin/npm ${x}lish',
      'npm $NONE publish',
    ],
    ['npm run publish', 'npm -s run publish', 'npm install publish', 'echo npm publish', 'npm publish --help', 'npm'],
  ],
  ['cargo publish', ['cargo +nightly publish'], ['cargo build']],
  ['pip install', ['pip3 install x', 'sudo pip3.12 -q install x'], ['pipx install x', 'pip list']],
  ['pip3 install', ['pip3.12 install x'], ['pip2.7 install x', 'pip31 install x']],
  ['terraform', ['terraform', 'cd a && terraform plan'], ['ls terraform']],
  ['rm -rf', ['rm -fr a', 'rm -r -f a', 'rm a -rfv'], ['rm -r a', 'rm -- -rf']],
  [
    'kubectl delete -n prod*',
    ['kubectl -n prod delete pod a', 'kubectl delete pod a -n=production', 'kubectl -nprod-1 delete a'],
    ['kubectl -n dev delete pod a', 'kubectl -n prod get pods', 'kubectl -ndev delete a'],
  ],
  ['helm install --namespace=prod', ['helm install a --namespace prod'], ['helm install a --namespace dev']],
  ['docker compose down', ['docker compose -f a.yml down'], ['docker compose up', 'docker down']],
  [
    'git push --force',
    ['git -C a push origin -f', 'git push -uf', 'git -c a=b push --force'],
    ['git push', 'git push --force-with-lease', 'git commit -m push --force'],
  ],
  ['git commit --no-verify', ['git commit -nm a'], ['git commit -m --no-verify']],
  ['git push upstream', ['git push -u upstream main'], ['git push -o upstream origin']],
  ['git tag -d', ['git tag --delete v1'], ['git tag v1']],
];

test.each(CASES)('%s', (rule, bad, good) => {
  expect(bad.filter((text) => !matches(rule, text))).toEqual([]);
  expect(good.filter((text) => matches(rule, text))).toEqual([]);
});
