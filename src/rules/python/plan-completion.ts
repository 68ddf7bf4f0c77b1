// For any language. The id keeps the `python.` that coding-ethos gave it.
import nodePath from 'node:path';
import { yamlData } from '../../syntax/data-formats.ts';
import { foldersAbove } from '../../system/files.ts';
import { looseText } from '../../system/text.ts';
import { unique, valueAt } from '../../system/values.ts';
import { fenceTracker } from '../fences.ts';
import type { Hit, Project, Rule } from '../rule.ts';

interface Options {
  metadata_filename: string;
  root_markers: string[];
  completed_status_values: string[];
}

const isMarkdown = (path: string): boolean => /\.md$/i.test(path);

const OPEN_ITEM = /^[-*+] \[ \] +\S/;

const readText = (project: Project, path: string): string => looseText(project.read(path)) ?? '';

/** In lower case. Empty when the file gives none. */
async function statusIn(project: Project, metadataFile: string): Promise<string> {
  const status = valueAt(await yamlData(readText(project, metadataFile)), ['status']);
  return typeof status === 'string' ? status.trim().toLowerCase() : '';
}

function pagesBelow(project: Project, folders: string[]): string[] {
  if (folders.length === 0) return [];
  const entries = project.entries(folders);
  const others = entries.filter((path) => !isMarkdown(path));
  return [...entries.filter(isMarkdown), ...pagesBelow(project, others)];
}

function openItems(file: string, text: string, status: string): Hit[] {
  const isFenced = fenceTracker();
  return text.split('\n').flatMap((line, index) => {
    if (isFenced(line) || !OPEN_ITEM.test(line)) return [];
    const message = `this item is open, but the plan's status is "${status}"`;
    return [{ file, line: index + 1, message, key: `${status}\0${line.trim()}` }];
  });
}

export const planCompletion: Rule<Options> = {
  id: 'python.plan_completion',
  async project(project, { metadata_filename, root_markers, completed_status_values }) {
    const folders = project.changed
      .filter(({ path }) => isMarkdown(path) || nodePath.basename(path) === metadata_filename)
      .flatMap(({ path }) => foldersAbove(path))
      .filter((folder) => root_markers.some((marker) => `/${folder}/`.includes(nodePath.posix.join('/', marker, '/'))));
    const hits: Hit[] = [];
    for (const folder of unique(folders)) {
      const status = await statusIn(project, nodePath.posix.join(folder, metadata_filename));
      if (!completed_status_values.some((value) => value.toLowerCase() === status)) continue;
      for (const page of pagesBelow(project, [folder])) hits.push(...openItems(page, readText(project, page), status));
    }
    return hits;
  },
};
