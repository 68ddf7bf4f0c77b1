import path from 'node:path';
import { RECORD_FILE, RECORD_LINE } from '../../model/markers.ts';
import { isKnown } from '../../model/unknown.ts';
import { Disk, readReal } from '../../shell/disk.ts';
import type { FileEffect } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';
import { ethosOptions } from './own-commands.ts';
import { changesFile, describe, isExcluded, nameOf } from './places.ts';

interface Generated {
  path: string;
  group: string;
  /** ethos owns only the marked blocks. */
  isShared: boolean;
}

const BLOCK = /^[ \t]*<!-- coding-ethos:begin (imports|managed) \S+ -->[^]*?<!-- coding-ethos:end \1 \S+ -->/gm;

/** Formatters and checkouts change white space without anyone having edited the text. */
const squeezed = (text: string): string => text.replace(/\s+/g, '');

function generatedFiles(root: string): Generated[] {
  const disk = new Disk();
  const record = path.join(root, RECORD_FILE);
  const files = [...readReal(record).matchAll(RECORD_LINE)]
    .filter(([, , ownership]) => ownership !== 'merged')
    .map(([, group = '', ownership, , file = '']) => ({
      path: disk.resolve(root, file),
      group,
      isShared: ownership === 'blocks',
    }));
  return files.length > 0 ? [...files, { path: record, group: 'record', isShared: false }] : [];
}

function changesBlock({ path: file, content = '' }: FileEffect): boolean {
  const after = squeezed(content);
  return isKnown(content) && (readReal(file).match(BLOCK) ?? []).some((block) => !after.includes(squeezed(block)));
}

function sourceOf(call: Call, { group }: Generated): string {
  if (group === 'record') return 'the policy';
  const isTools = group === 'tools';
  const isWanted = (file: string): boolean => /^(?:coding|code|repo)_ethos\./.test(path.basename(file)) !== isTools;
  const present = call.bundle.sources.filter((file) => isWanted(file) && isKnown(readReal(file)));
  return present.map((file) => nameOf(call, file)).join(' and ') || (isTools ? 'repo_config.yaml' : 'repo_ethos.yml');
}

export const generatedFile: Rule = {
  id: 'filesystem.generated_file',
  call(call) {
    const { root } = call.workspace;
    // Removing a file in order to generate it afresh is no edit.
    const regenerates = (): boolean =>
      call.runs.some((run) => /^(?:generate|init)$/.test(ethosOptions(run, call)?.operands[0] ?? ''));
    const changes = call.files.filter(
      ({ kind, path: file }) => /^(?:write|delete|move)$/.test(kind) && file !== root && isInside(file, root),
    );
    const generated = changes.length > 0 ? generatedFiles(root) : [];
    return changes
      .flatMap((effect): Hit[] => {
        const file = generated.find(({ path: own }) =>
          effect.kind === 'write' ? own === effect.path : isInside(own, effect.path),
        );
        if (!file || isExcluded(call, generatedFile.id, file.path) || !changesFile(effect)) return [];
        if (effect.kind === 'write' ? file.isShared && !changesBlock(effect) : regenerates()) return [];
        const what = file.isShared
          ? 'the marked block'
          : effect.path === file.path
            ? 'a file'
            : nameOf(call, file.path);
        const rest = file.isShared ? '; the text outside the block is free to edit' : '';
        return [
          { message: `${describe(call, effect)} would change ${what} generated from ${sourceOf(call, file)}${rest}` },
        ];
      })
      .slice(0, 3);
  },
};
