// The CI jobs that run the gate on pull requests and pushes.
import { CI_FILES } from '../model/markers.ts';
import type { PlannedFile } from '../model/plan.ts';
import { unique } from '../system/values.ts';
import type { CompileContext } from './context.ts';
import { fileHeader } from './header.ts';
import { yamlText } from './tools/formats.ts';

/** A YAML string on one line. */
function scalar(text: string): string {
  if (/\p{Cc}/u.test(text)) return JSON.stringify(text);
  const needsQuotes = yamlText({ text }) !== `text: ${text}\n`;
  return needsQuotes ? `'${text.replaceAll("'", "''")}'` : text;
}

export function planCi({ sources, render }: CompileContext): PlannedFile[] {
  const { settings } = sources.config;
  const install = settings.generate.ci_install.trim() || 'true';
  const patterns = settings.git.protected_branches.map((branch) => branch.replace(/[+!]/g, '\\$&'));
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
