import { isTable } from '../../system/values.ts';
import { matching, PATH, records, type Parser } from './parser.ts';

export const goVet: Parser = {
  text: matching(
    String.raw`^(?:vet(?:\.exe)?: )?(?<file>${PATH}\.(?:go|s)):(?<line>\d+)(?::(?<column>\d+))?: (?<message>.+(?:\n\t.+)*)`,
  ),
  // {"package": {"analyzer": [{"posn": "a.go:3:24", "message": "…"}]}}
  json(value) {
    const packages = isTable(value) ? Object.values(value) : [value];
    if (!packages.every(isTable)) return undefined;
    const found = packages.flatMap(Object.entries<unknown>).map(([code, items]) =>
      records(items, ['posn', 'message'], ({ posn, message }) => ({
        .../^(?<file>.*?):(?<line>\d+)(?::(?<column>\d+))?$/.exec(String(posn))?.groups,
        code,
        message,
      })),
    );
    return found.every((list) => list !== undefined) ? found.flat() : undefined;
  },
};
