// Merges ethos's hooks into an agent's JSON settings.
import { getNodeValue, type Node } from 'jsonc-parser';
import { HOOK_SIGNATURE, type Provider } from '../agent/provider.ts';
import { valueAt } from '../system/values.ts';
import type { Edit } from './edits.ts';
import { JsonDocument, keyOf } from './json-edit.ts';

const dataOf = (node: Node): unknown => JSON.parse(JSON.stringify(getNodeValue(node)));

function handlersOf(group: Node): Node[] {
  return (
    group.children?.find((member) => member.type === 'property' && keyOf(member) === 'hooks')?.children?.[1]
      ?.children ?? []
  );
}

function isOurs(handler: Node): boolean {
  const command = valueAt(dataOf(handler), ['command']);
  return typeof command === 'string' && command.includes(HOOK_SIGNATURE) && command.includes('coding-ethos-hooks');
}

/** Ours goes last and is updated where it stands, because Codex ties its trust to each hook's position. */
function addHooks({ settingsFile, hooks }: Provider, text: string): string {
  const document = new JsonDocument(settingsFile, text.trim() ? text : `${text}{}\n`);
  for (const [event, wanted] of Object.entries(hooks)) {
    const top = document.find([], 'object');
    const events = document.find(['hooks'], 'object');
    const groups = document.find(['hooks', event], 'array');
    const group = groups?.children?.find((candidate) => handlersOf(candidate).some(isOurs));
    const isCurrent = group && JSON.stringify(dataOf(group)) === JSON.stringify(wanted);
    if (group && handlersOf(group).length === 1 && !isCurrent) document.replace(group, wanted);
    else if (group) continue;
    else if (groups) document.append(groups, wanted);
    else if (events) document.append(events, [wanted], event);
    else if (top) document.append(top, { [event]: [wanted] }, 'hooks');
  }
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
