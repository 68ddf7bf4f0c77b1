// Helpers for the readers of transcripts, in which any field may be missing or of another type.
import path from 'node:path';
import { absolutePath, homeFolder, type Invocation } from '../../system/invocation.ts';
import { isList, isTable, valueAt, type Table } from '../../system/values.ts';

export function tableAt(root: unknown, ...keys: string[]): Table {
  const value = valueAt(root, keys);
  return isTable(value) ? value : {};
}

export function tablesAt(root: unknown, ...keys: string[]): Table[] {
  const value = valueAt(root, keys);
  return isList(value) ? value.filter(isTable) : [];
}

/** A call without an id has no key. */
export const callKey = (id: string | undefined, qualifier: string | undefined): string | undefined =>
  id && [id, qualifier].join(' ');

/** The folder that `variable` names, or else `belowHome`. */
export const userFolder = (invocation: Invocation, variable: string, belowHome: string): string =>
  absolutePath(invocation, invocation.env[variable] || path.join(homeFolder(invocation), belowHome));
