// Finds the settings that a user already keeps for a tool, wherever that tool would read them.
import path from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { isCheckoutFile } from '../../git/sparse.ts';
import type { Invocation } from '../../system/invocation.ts';
import { parseJson, valueAt } from '../../system/values.ts';
import { readProjectFile } from '../project.ts';

export interface SettingsPlaces {
  /** Other names for the tool's own file. */
  files?: string[];
  /** Tables below `tool` in pyproject.toml. */
  tables?: string[];
  /** The generated file also beats those tables in the projects of subfolders. */
  beatsNested?: boolean;
  /** Shared INI files, and the names of the tool's sections in them. */
  sections?: { files: string[]; name: RegExp };
  /** A key of package.json. */
  packageKey?: string;
}

function hasToolTable(text: string, table: string): boolean {
  if (!text.includes(table)) return false;
  try {
    return valueAt(structuredClone(parse(text, { integersAsBigInt: true })), ['tool', table]) !== undefined;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // Settings in a file that is broken for the moment are still the user's.
    return new RegExp(String.raw`^[\s[]*tool\s*\.\s*["']?${table}["']?\s*[.\]=]`, 'm').test(text);
  }
}

function hasPackageKey(text: string, key: string): boolean {
  const manifest = parseJson(text);
  return manifest === undefined ? text.includes(`"${key}"`) : valueAt(manifest, [key]) !== undefined;
}

/** `extend = "ruff.toml"`, `extends: .yamllint.yml`, `import base from "./eslint.config.mjs"` */
const EXTENDED_FILE = /^[ \t]*(?:extends?\s*[=:]|import\b.*\bfrom)\s*["']?(?:\.\/)?([^\s"']+)/gm;

/** A file that extends or imports the generated one needs it to be there. */
function buildsOn(text: string, generated: string): boolean {
  const references = text.matchAll(EXTENDED_FILE);
  return [...references].some(([, name]) => name === generated);
}

const INI_SECTION = /^[ \t]*\[([^\]\n]+)\]/gm;

/** Names each place, such as `[tool.ruff] in pyproject.toml`. `projectFiles` are searched for nested projects. */
export function ownSettings(
  invocation: Invocation,
  root: string,
  generated: string,
  places: SettingsPlaces,
  projectFiles: string[],
): string[] {
  const { files = [], tables = [], beatsNested, sections, packageKey } = places;
  const read = (name: string): string => readProjectFile(invocation, root, name);
  const nested = beatsNested ? projectFiles.filter((file) => file.endsWith('/pyproject.toml')) : [];
  return [
    ...files.filter((file) => isCheckoutFile(invocation, path.join(root, file)) && !buildsOn(read(file), generated)),
    ...['pyproject.toml', ...nested].flatMap((file) =>
      tables.filter((table) => hasToolTable(read(file), table)).map((table) => `[tool.${table}] in ${file}`),
    ),
    ...(sections?.files ?? []).flatMap((file) => {
      const names = [...read(file).matchAll(INI_SECTION)].map(([, name = '']) => name);
      const found = names.find((name) => sections?.name.test(name));
      return found ? [`[${found}] in ${file}`] : [];
    }),
    ...(packageKey && hasPackageKey(read('package.json'), packageKey) ? [`"${packageKey}" in package.json`] : []),
  ];
}
