import type { Assignment, Word } from 'unbash';
import { calculate, numeral } from './arithmetic.ts';
import type { Expander } from './expand.ts';

function assignArray(words: Expander, name: string, elements: readonly Word[], append: boolean): void {
  const { scope } = words;
  const items: [string, string][] = [];
  let next = append ? Number(scope.keysOf(name).at(-1) ?? -1) + 1 : 0;
  for (const element of elements) {
    const [, subscript, value = ''] =
      (/^\[.+\]=/s.test(element.text) && /^\[(.+?)\]=(.*)/s.exec(words.text(element))) || [];
    if (subscript === undefined) for (const field of words.fields(element)) items.push([numeral(next++), field]);
    else {
      const key = words.keyOf(name, subscript);
      items.push([key, value]);
      next = Number(key) + 1;
    }
  }
  if (!append) scope.set(name, []);
  scope.setItems(name, items, words.isCertain);
  words.machine.spend(scope.keysOf(name).length * 128);
}

export function assign(words: Expander, { name, value, append = false, index }: Assignment, isExported = false): void {
  const { scope } = words;
  if (value.type === 'ArrayValue') return assignArray(words, name, value.elements, append);
  const subscript = index ? words.text(index) : '0';
  const old = append ? (words.item(name, subscript)[0] ?? '') : '';
  const isInteger = scope.get(name)?.attributes?.includes('i');
  const given = words.text(value);
  const text = isInteger
    ? numeral(calculate(old, words) + calculate(given, words))
    : (scope.get(name) ? old : '') + given;
  words.machine.spend(old.length);
  if (index || scope.get(name)?.keys) scope.setItems(name, [[words.keyOf(name, subscript), text]], words.isCertain);
  else scope.set(name, [text], { isExported, isCertain: words.isCertain });
}
