// The CI jobs that run the gate on pull requests and pushes.
import { CI_FILES } from '../model/markers.ts';
import type { PlannedFile } from '../model/plan.ts';
import { unique } from '../system/values.ts';
import type { CompileContext } from './context.ts';
import { fileHeader } from './header.ts';
import { yamlText } from './tools/formats.ts';

const CONTROL_CHARACTER = /\p{Cc}/u;

/** A YAML string on one line. */
function scalar(text: string): string {
  if (CONTROL_CHARACTER.test(text)) return JSON.stringify(text);
  const needsQuotes = yamlText({ text }) !== `text: ${text}\n`;
  return needsQuotes ? `'${text.replaceAll("'", "''")}'` : text;
}

/** These may be part of a branch's name, and have a meaning in a workflow's `branches`. */
const GITHUB_FILTER_OPERATOR = /[+!]/g;

export function planCi({ sources, render }: CompileContext): PlannedFile[] {
  const { settings } = sources.config;
  const install = settings.generate.ci_install.trim() || 'true';
  const patterns = settings.git.protected_branches.map((branch) => branch.replace(GITHUB_FILTER_OPERATOR, '\\$&'));
  const data = {
    // GitHub would evaluate an expression before the shell sees the command.
    github: {
      install: scalar(install.replaceAll('${{', () => "${{ '${{' }}")),
      branches: (patterns.length > 0 ? patterns : ['**']).map(scalar),
    },
    gitlab: { install: scalar(install) },
  };
  return unique(settings.generate.ci).map((service) => ({
    path: CI_FILES[service],
    group: 'ci',
    content: fileHeader(settings, 'hash') + render(`ci/${service}`, data[service]),
  }));
}
