// Finds the model of a program: in this folder, or else in the tables of policy/shell/.
import type { Program } from '../process.ts';
import type { Resources } from '../resources.ts';
import { followEntry } from '../table/follow.ts';
import { ARCHIVERS } from './archivers.ts';
import { DOWNLOADERS } from './downloaders.ts';
import { EDITORS } from './editors.ts';
import { ENCODERS } from './encoders.ts';
import { FEEDERS } from './feeders.ts';
import { FILE_PROGRAMS } from './files.ts';
import { FILTERS } from './filters.ts';
import { INTERPRETERS } from './interpreters.ts';
import { PACKAGE_MANAGERS } from './packages.ts';
import { PRINTERS } from './printers.ts';
import { RUNNERS } from './runners.ts';
import { SHELLS } from './shells.ts';
import { TERMINALS } from './terminals.ts';
import { WRAPPERS } from './wrappers.ts';

const MODELS: Record<string, Program>[] = [
  PRINTERS,
  DOWNLOADERS,
  FILTERS,
  ENCODERS,
  FILE_PROGRAMS,
  ARCHIVERS,
  EDITORS,
  SHELLS,
  WRAPPERS,
  TERMINALS,
  PACKAGE_MANAGERS,
  RUNNERS,
  FEEDERS,
  INTERPRETERS,
];

/** `python3.12`, `nodejs`, `luajit` */
const WITH_VERSION = /^(python|pypy|perl|ruby|php|lua|node)(?:js|jit|[\d.]+)$/;
/** The names that GNU's tools have beside BSD's, such as `gsed`. */
const WITH_GNU_PREFIX = /^g(rm|mv|cp|ln|chmod|install|truncate|tee|find|xargs|sed|awk|grep|tar|env|timeout|make)$/;

export const codedModelOf = (name: string): Program | undefined =>
  MODELS.find((models) => Object.hasOwn(models, name))?.[name];

export function shippedModelOf(spelled: string, resources: Resources): Program | undefined {
  const name = spelled.replace(WITH_VERSION, '$1').replace(WITH_GNU_PREFIX, '$1');
  const coded = codedModelOf(name);
  if (coded) return coded;
  const entry = resources.entryFor(name);
  return entry && ((proc) => followEntry(proc, entry));
}
