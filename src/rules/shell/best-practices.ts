import nodePath from 'node:path';
import { hasGeneratedMark } from '../generated-mark.ts';
import type { Rule, SourceFile } from '../rule.ts';

interface Options {
  require_common_for_prefixes: string[];
}

const SHELL_SHEBANG = /^#![^\n]{0,100}[/ ](?:ba|da|a|k|z)?sh(?:\s|$)/;
/** `#!/bin/sh -e`, `set -eu` or `set -o pipefail`. */
const STRICT_MODE =
  /^#![^\n]{0,100} -[a-z]{0,8}[eu]|(?:^[ \t]*|; ?)set(?: +[-+]\w{1,12}){0,4} +-(?:[a-zA-Z]{0,8}[eu]|[a-zA-Z]{0,8}o +(?:errexit|nounset|pipefail))/m;
const SOURCES_COMMON = /(?:^[ \t]*|[;&|] ?)(?:source|\.)[ \t][^\n]{0,300}common\.sh/m;

function needsCommon({ path, isNew, context }: SourceFile, prefixes: string[]): boolean {
  if (prefixes.length > 0) return prefixes.some((prefix) => path.startsWith(prefix));
  if (!path.startsWith('scripts/')) return false;
  // Where the folder cannot be seen, the hit of an earlier version has to excuse the present one.
  return context ? context.has('scripts/common.sh') || context.has('scripts/lib/common.sh') : !isNew;
}

export const bestPractices: Rule<Options> = {
  id: 'shell.best_practices',
  applies: (path) => ['', '.sh', '.bash'].includes(nodePath.extname(path)),
  file(file, { require_common_for_prefixes: prefixes }) {
    const { path, text = '' } = file;
    const hasShebang = SHELL_SHEBANG.test(text);
    const isShellScript = hasShebang || nodePath.extname(path) !== '';
    if (!text.trim() || !isShellScript || hasGeneratedMark(text)) return [];
    // A file that is sourced runs in its caller's shell, whose options it must not change.
    const isSourced = nodePath.basename(path) === 'common.sh' || (!hasShebang && /^# ?shellcheck shell=/m.test(text));
    if (isSourced) return [];
    return [
      !hasShebang && 'the script does not start with a #! line that names a shell',
      !STRICT_MODE.test(text) && 'the script goes on after errors: it has no `set -euo pipefail`',
      !SOURCES_COMMON.test(text) && needsCommon(file, prefixes) && 'the script does not source common.sh',
    ].flatMap((message) => (message ? [{ message, line: 1, key: message }] : []));
  },
};
