import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { featuresEdit as edit } from '../../../src/providers/codex/features.ts';

const OURS = 'hooks = true # added by ethos';

const FORMS = [
  ['no file', '', `[features]\n${OURS}\n`],
  ['no table', '# mine\nmodel = "x"\n', `# mine\nmodel = "x"\n\n[features]\n${OURS}\n`],
  ['a table', '[features] # why\n  a = true\n[b]\n', `[features] # why\n  ${OURS}\n  a = true\n[b]\n`],
  ['an empty table', '[ "features" ]', `[ "features" ]\n${OURS}`],
  ['CRLF', '[features]\r\na = true\r\n', `[features]\r\n${OURS}\r\na = true\r\n`],
  ['dotted keys', 'features.a = true # a\n[b]\n', `features.a = true # a\nfeatures.${OURS}\n[b]\n`],
  ['an inline table', 'features = { a = true }\n', 'features = { hooks = true, a = true }\n'],
  ['an empty inline table', 'features = {}\n', 'features = { hooks = true }\n'],
  ['a subtable', '[features.a]\nb = 1\n', `[features.a]\nb = 1\n\n[features]\n${OURS}\n`],
  ['the old key', '[features]\ncodex_hooks  = true # why\n', '[features]\nhooks  = true # why\n'],
  ['the old key, dotted and off', 'features . codex_hooks=false', 'features . hooks=true'],
  ['the old key, inline', 'features = {a = 1, codex_hooks = true}', 'features = {a = 1, hooks = true}'],
  ['both keys', '[features]\ncodex_hooks = true\nhooks = false\n', '[features]\nhooks = true\n'],
  ["the user's own key", '[features]\nhooks = true\n', '[features]\nhooks = true\n'],
  ['look-alikes in text', 'a = """\n[features]\nhooks = false\n"""\n# [features]\n', undefined],
  [
    'look-alikes in other tables',
    '[profiles.p.features]\ncodex_hooks = true\n[[hooks.Stop]]\na = [\n[1],\n]\n',
    undefined,
  ],
].map(([name, before = '', after = `${before}\n[features]\n${OURS}\n`]) => ({ name, before, after }));

describe.each(FORMS)('a Codex config with $name', ({ before, after }) => {
  test('gets the feature, once', () => {
    expect(edit.apply(before)).toBe(after);
    expect(edit.apply(after)).toBe(after);
  });

  test('gets its own form back', () => {
    expect(edit.revert(after, before)).toBe(before);
  });
});

test("without a record of the install, ethos's line goes and the user's stays", () => {
  expect(edit.revert(`a = 1\n\n[features]\n${OURS}\n`, undefined)).toBe('a = 1\n');
  expect(edit.revert('[features]\nhooks = true\n', undefined)).toBe('[features]\nhooks = true\n');
});

test('a comment beside the deprecated key outlives that key', () => {
  expect(edit.apply('[features]\nhooks = true\ncodex_hooks = true # why\n')).toBe('[features]\nhooks = true\n# why\n');
});

test.each([
  ['a = 1\nb = \n', /config\.toml:2:5: invalid TOML/],
  ['a = 1\nfeatures = true\n', /config\.toml:2:1: features must be a table/],
  ['[[features]]\n', /features must be a table/],
  ['[features.hooks]\n', /features\.hooks must be true or false/],
])('%j is refused with its cause', (text, message) => {
  expect(() => edit.apply(text)).toThrow(message);
});

test('no other value changes, whatever the file holds', () => {
  const key = fc.constantFrom('features', 'hooks', 'codex_hooks', 'a.b', '# ]', 'é');
  const text = fc.string({ unit: fc.constantFrom(...`"'\\\n#[]{}=,. a`) });
  const leaf = fc.oneof(fc.boolean(), text, fc.array(text), fc.constant(1.5));
  const others = fc.dictionary(key, fc.oneof(leaf, fc.dictionary(key, leaf), fc.array(fc.dictionary(key, leaf))));
  fc.assert(
    fc.property(others, fc.dictionary(key, fc.boolean()), fc.boolean(), (rest, features, isInline) => {
      delete rest.features;
      const pairs = Object.entries(features).map(([name, value]) => `"${name}" = ${value}`);
      const before = isInline
        ? `features = {${pairs.join(',')}}\n${stringify(rest)}`
        : stringify({ features, ...rest });
      const after = edit.apply(before);
      expect(parse(after)).toEqual({ ...rest, features: { ...features, hooks: true, codex_hooks: undefined } });
      expect(parse(edit.revert(after, before))).toEqual(parse(before));
    }),
    { numRuns: 200 },
  );
});
