// For any language. The id keeps the `python.` that coding-ethos gave it.
import { yamlData } from '../../syntax/data-formats.ts';
import { decodeLoosely } from '../../system/text.ts';
import { isList, isTable, valueAt } from '../../system/values.ts';
import { touchedPaths, type Rule } from '../rule.ts';

interface Section {
  required: boolean;
  required_string_fields: string[];
  optional_string_fields: string[];
}

interface Options {
  candidate_paths: string[];
  required_string_fields: string[];
  required_list_sections: Record<string, Section>;
}

function fieldFaults(table: unknown, prefix: string, required: string[], optional: string[] = []): string[] {
  return [...required, ...optional].flatMap((field) => {
    const value = valueAt(table, [field]) ?? '';
    if (typeof value !== 'string') return [`${prefix}${field} must be text; put it in quotes`];
    return value.trim() || !required.includes(field) ? [] : [`${prefix}${field} is missing`];
  });
}

function sectionFaults(name: string, items: unknown, section: Section): string[] {
  if (items === undefined || items === null) return section.required ? [`the list ${name} is missing`] : [];
  if (!isList(items)) return [`${name} must be a list`];
  return items.flatMap((item, index) =>
    isTable(item)
      ? fieldFaults(item, `${name}[${index}].`, section.required_string_fields, section.optional_string_fields)
      : [`${name}[${index}] must be a mapping`],
  );
}

function faultsOf(data: unknown, options: Options): string[] {
  if (!isTable(data)) return ['the manifest must be a YAML mapping'];
  return [
    ...fieldFaults(data, '', options.required_string_fields),
    ...Object.entries(options.required_list_sections).flatMap(([name, section]) =>
      sectionFaults(name, valueAt(data, [name]), section),
    ),
  ];
}

export const manifestValidation: Rule<Options> = {
  id: 'python.manifest_validation',
  async project(project, options) {
    const candidates = options.candidate_paths.map((path) => path.replace(/^\.?\//, ''));
    const touched = touchedPaths(project).find((path) => candidates.includes(path));
    if (!touched) return [];
    for (const file of candidates) {
      const bytes = project.read(file);
      if (!bytes) continue;
      const data = await yamlData(decodeLoosely(bytes)?.text ?? '');
      return faultsOf(data, options).map((message) => ({ file, message }));
    }
    return [{ file: touched, message: 'the manifest is missing' }];
  },
};
