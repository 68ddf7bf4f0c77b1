// Merges ethos's hooks into an agent's JSON settings.
import { getNodeValue, type Node } from 'jsonc-parser';
import { HOOK_SIGNATURE, type Provider } from '../provider.ts';
import { isList, isTable, valueAt, type Table } from '../../system/values.ts';
import type { Edit } from '../setup.ts';
import { JsonDocument, keyOf } from './json-edit.ts';

const dataOf = (node: Node): unknown => JSON.parse(JSON.stringify(getNodeValue(node)));

function handlersOf(group: Node): Node[] {
  return (
    group.children?.find((member) => member.type === 'property' && keyOf(member) === 'hooks')?.children?.[1]
      ?.children ?? []
  );
}

function isOurHandler(handler: unknown): boolean {
  const command = valueAt(handler, ['command']);
  return typeof command === 'string' && command.includes(HOOK_SIGNATURE) && command.includes('coding-ethos-hooks');
}

const isOurs = (handler: Node): boolean => isOurHandler(dataOf(handler));

/** With any of these, a handler misses calls or cannot deny them. */
const WEAKENING_FIELDS = ['async', 'asyncRewake', 'if', 'once', 'args'];

/** A field that the user added, such as a longer timeout, is theirs to keep. */
function isCurrentHandler(handler: unknown, wanted: Table): boolean {
  const fields = Object.entries(valueAt(wanted, ['hooks', 0]) as Table).filter(([key]) => key !== 'timeout');
  return (
    fields.every(([key, value]) => JSON.stringify(valueAt(handler, [key])) === JSON.stringify(value)) &&
    !WEAKENING_FIELDS.some((key) => valueAt(handler, [key]))
  );
}

const matchesAlike = (group: unknown, wanted: Table): boolean =>
  (valueAt(group, ['matcher']) || '*') === (wanted.matcher ?? '*');

export interface InstalledHook {
  event: string;
  group: Table;
  handler: Table;
  /** The index of the group, then that of the handler in it. */
  position: [number, number];
  isCurrent: boolean;
}

export function listAt(root: unknown, path: string[]): unknown[] {
  const value = valueAt(root, path);
  return isList(value) ? value : [];
}

/** Ethos's handler under each of the provider's events that has one. */
export function installedHooks({ hooks }: Provider, settings: unknown): InstalledHook[] {
  return Object.entries(hooks).flatMap(([event, wanted]): InstalledHook[] => {
    for (const [groupIndex, group] of listAt(settings, ['hooks', event]).entries()) {
      const index = listAt(group, ['hooks']).findIndex(isOurHandler);
      const handler = valueAt(group, ['hooks', index]);
      if (!isTable(group) || !isTable(handler)) continue;
      const isCurrent = matchesAlike(group, wanted) && isCurrentHandler(handler, wanted);
      return [{ event, group, handler, position: [groupIndex, index], isCurrent }];
    }
    return [];
  });
}

/** Ours goes last and is updated where it stands, because Codex ties its trust to each hook's position. */
function addHook(document: JsonDocument, event: string, wanted: Table): void {
  const top = document.find([], 'object');
  const events = document.find(['hooks'], 'object');
  const groups = document.find(['hooks', event], 'array');
  const group = groups?.children?.find((candidate) => handlersOf(candidate).some(isOurs));
  const handler = group && handlersOf(group).find(isOurs);
  if (!group || !handler) {
    if (groups) document.append(groups, wanted);
    else if (events) document.append(events, [wanted], event);
    else if (top) document.append(top, { [event]: [wanted] }, 'hooks');
  } else if (matchesAlike(dataOf(group), wanted)) {
    if (!isCurrentHandler(dataOf(handler), wanted)) document.replace(handler, valueAt(wanted, ['hooks', 0]));
  } else if (handlersOf(group).length === 1) document.replace(group, wanted);
  else {
    // The group's matcher belongs to the user's handlers in it.
    document.remove(handler);
    addHook(document, event, wanted);
  }
}

function addHooks({ settingsFile, hooks }: Provider, text: string): string {
  const document = new JsonDocument(settingsFile, text);
  document.ensureValue();
  for (const [event, wanted] of Object.entries(hooks)) addHook(document, event, wanted);
  return document.text;
}

function removeHooks(file: string, text: string, original = ''): string {
  if (!text.includes(HOOK_SIGNATURE)) return text;
  const document = new JsonDocument(file, text);
  const hadOwn = (key: string): boolean => original.includes(JSON.stringify(key));
  const eventNames = (): string[] =>
    document
      .find(['hooks'], 'object')
      ?.children?.filter((member) => member.children?.[1]?.type === 'array')
      .map(keyOf) ?? [];
  for (const event of eventNames()) {
    for (
      let groups = document.find(['hooks', event], 'array');
      groups;
      groups = document.find(['hooks', event], 'array')
    ) {
      const group = groups.children?.find((candidate) => handlersOf(candidate).some(isOurs));
      const handler = group && handlersOf(group).find(isOurs);
      if (!group || !handler) break;
      if (handlersOf(group).length > 1) document.remove(handler);
      else document.remove(groups.children?.length === 1 && !hadOwn(event) ? groups : group);
    }
  }
  const events = document.find(['hooks'], 'object');
  if (events?.children?.length === 0 && !hadOwn('hooks')) document.remove(events);
  return /^\s*\{\s*\}\s*$/.test(document.text) && !original ? '' : document.text;
}

export function hooksEdit(provider: Provider): Edit {
  return {
    file: provider.settingsFile,
    apply: (text) => addHooks(provider, text),
    revert: (text, original) => removeHooks(provider.settingsFile, text, original),
  };
}
