// The user's rules for Codex's shell. They are Starlark programs, of which only literal calls are read here:
//   prefix_rule(pattern = ["git", ["push", "fetch"]], decision = "prompt")
import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import { listIfExists, readTextIfExists } from '../../system/files.ts';
import { absolutePath } from '../../system/invocation.ts';
import { unique } from '../../system/values.ts';
import type { Permissions } from '../provider.ts';
import { MANAGED_FOLDER } from './files.ts';

interface PrefixRule {
  /** For each word, the spellings that match. */
  pattern: string[][];
  isAllowed: boolean;
}

const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const COMMENT_OR_STRING = new RegExp(`#.*|${STRING.source}`, 'g');
/** The list that is a call's first argument, or that follows `pattern =`. */
const PATTERN = /(?:^|\bpattern\s*=)\s*\[((?:[^[\]]|\[[^[\]]*\])*)\]/;
/** An item of that list: a string, or a list of strings. */
const WORD = new RegExp(`\\[[^\\]]*\\]|${STRING.source}`, 'g');
/** It ties the rules for git to the paths that it lists, so none of them would hold for the shim. */
const GIT_HOST_EXECUTABLE = /\bhost_executable\s*\([^)]*["']git["']/;

function ruleTexts(repository: Repository): string[] {
  const { CODEX_HOME, HOME } = repository.invocation.env;
  const home = absolutePath(repository.invocation, CODEX_HOME || `${HOME}/.codex`);
  return unique([
    MANAGED_FOLDER,
    home,
    `${repository.root}/.codex`,
    `${path.dirname(repository.commonDir)}/.codex`,
  ]).flatMap((folder) =>
    listIfExists(`${folder}/rules`)
      .filter((name) => name.endsWith('.rules'))
      .map((name) => readTextIfExists(`${folder}/rules/${name}`) ?? '')
      .map((text) => text.replace(COMMENT_OR_STRING, (token) => (token.startsWith('#') ? '' : token))),
  );
}

function prefixRules(text: string): PrefixRule[] {
  return text
    .split(/\bprefix_rule\s*\(/)
    .slice(1)
    .map((call) => ({
      pattern: (PATTERN.exec(call)?.[1]?.match(WORD) ?? []).map((word) =>
        (word.match(STRING) ?? []).map((literal) => literal.slice(1, -1).replace(/\\(["'\\])/g, '$1')),
      ),
      isAllowed: !/["'](?:forbidden|prompt)["']/.test(call),
    }))
    .filter(({ pattern }) => pattern.length > 0);
}

export function permissionsIn(workspace: Repository): Permissions {
  const texts = ruleTexts(workspace);
  if (texts.some((text) => GIT_HOST_EXECUTABLE.test(text))) return () => 'restricted';
  const rules = texts.flatMap(prefixRules);
  return (words) => {
    const matching = rules.filter(({ pattern }) =>
      pattern.every((spellings, index) => spellings.includes(words[index] ?? '')),
    );
    if (matching.length === 0) return undefined;
    return matching.every(({ isAllowed }) => isAllowed) ? 'approved' : 'restricted';
  };
}
