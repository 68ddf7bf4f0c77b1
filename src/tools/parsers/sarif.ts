// SARIF 2.1.0, from any tool.
import { isList } from '../../system/values.ts';
import { at, diagnosticOf, type Diagnostic, type Parser } from './parser.ts';

const listAt = (value: unknown, path: string): unknown[] => [at(value, path)].find(isList) ?? [];
const textAt = (value: unknown, path: string): string | undefined =>
  [at(value, path)].find((found) => typeof found === 'string');

function pathOf(uri: string): string {
  const path = uri.replace(/^file:(?:\/\/[^/]*)?/, '');
  try {
    return decodeURIComponent(path);
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    // Some tools write a plain path, in which `%` is just a character.
    return path;
  }
}

function fileOf(run: unknown, given: unknown): string | undefined {
  const location = at(given, 'uri') ? given : at(listAt(run, 'artifacts')[Number(at(given, 'index'))], 'location');
  const uri = textAt(location, 'uri');
  const base = textAt(run, `originalUriBaseIds.${textAt(location, 'uriBaseId')}.uri`) ?? '';
  return uri && pathOf(/^(?:file:|\/)/.test(uri) ? uri : base.replace(/[^/]$/, '$&/') + uri);
}

function isOpen(result: unknown): boolean {
  const isSuppressed = listAt(result, 'suppressions').some((each) => (at(each, 'status') ?? 'accepted') === 'accepted');
  const isFault = !['pass', 'notApplicable'].includes(textAt(result, 'kind') ?? '');
  return isFault && !isSuppressed && at(result, 'baselineState') !== 'absent';
}

function diagnosticsOf(run: unknown): Diagnostic[] {
  const rules = listAt(run, 'tool.driver.rules');
  const rulesById = new Map(rules.map((rule) => [at(rule, 'id'), rule]));
  return listAt(run, 'results')
    .filter(isOpen)
    .map((result) => {
      const id = at(result, 'ruleId') ?? at(result, 'rule.id');
      const rule = rulesById.get(id) ?? rules[Number(at(result, 'ruleIndex') ?? at(result, 'rule.index'))];
      const place = at(result, 'locations.0.physicalLocation');
      const words = listAt(result, 'message.arguments');
      const template =
        textAt(result, 'message.text') ??
        textAt(rule, `messageStrings.${textAt(result, 'message.id')}.text`) ??
        textAt(rule, 'shortDescription.text');
      return diagnosticOf({
        tool: textAt(run, 'tool.driver.name')?.toLowerCase(),
        file: fileOf(run, at(place, 'artifactLocation')),
        line: at(place, 'region.startLine'),
        column: at(place, 'region.startColumn'),
        level: at(result, 'level') ?? at(rule, 'defaultConfiguration.level') ?? 'warning',
        code: id ?? at(rule, 'id'),
        alias: at(rule, 'name'),
        message: template?.replace(/\{(\d+)\}/g, (mark, index: string) => textAt(words, index) ?? mark),
      });
    });
}

/** A run without `results` is one in which the tool failed. */
const hasFinished = (run: unknown): boolean =>
  isList(at(run, 'results')) &&
  (listAt(run, 'results').length > 0 ||
    listAt(run, 'invocations').every((each) => at(each, 'executionSuccessful') !== false));

export const sarif: Parser = {
  text: () => [],
  json(value) {
    const runs = at(value, 'runs');
    return isList(runs) && runs.every(hasFinished) ? runs.flatMap(diagnosticsOf) : undefined;
  },
};
