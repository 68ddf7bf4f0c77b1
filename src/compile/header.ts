// The comment lines that open a generated file.
import { GENERATED_MARK, REGENERATE_HINT } from '../model/markers.ts';
import type { Settings } from '../source/config-schema.ts';
import { oneLine } from '../system/text.ts';

const STYLES = {
  markdown: (line: string) => `<!-- ${line.replaceAll('-->', '-- >')} -->`,
  hash: (line: string) => `# ${line}`,
  slashes: (line: string) => `// ${line}`,
};

export type CommentStyle = keyof typeof STYLES;

function comment({ generate: { spdx } }: Settings, style: CommentStyle, notice: string): string {
  const licence = [
    ...(spdx.copyright ? [`SPDX-FileCopyrightText: ${oneLine(spdx.copyright)}`] : []),
    ...(spdx.license ? [`SPDX-License-Identifier: ${oneLine(spdx.license)}`] : []),
  ].map((line) => `${STYLES[style](line)}\n`);
  return `${licence.join('')}${licence.length > 0 ? '\n' : ''}${STYLES[style](notice)}\n`;
}

/** Ends in a blank line. */
export function fileHeader(settings: Settings, style: CommentStyle): string {
  const source = style === 'markdown' ? 'repo_ethos.yml or coding_ethos.yml' : 'repo_config.yaml';
  return `${comment(settings, style, `${GENERATED_MARK} Edit ${source}, ${REGENERATE_HINT}`)}\n`;
}

export function blockHeader(settings: Settings): string {
  return `${comment(settings, 'markdown', `This block is replaced on each run. Edit repo_ethos.yml or coding_ethos.yml, ${REGENERATE_HINT}`)}\n`;
}
