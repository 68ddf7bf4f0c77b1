// `name=value`, `name+=value`, `name[key]=value` and `name=(…)`.
import type { Assignment, Word } from 'unbash';
import { calculate, numeral } from './arithmetic.ts';
import { COST } from './budget.ts';
import type { Words } from './words.ts';

/** An element of an array that gives its own subscript: `[key]=value`. */
const KEYED_ELEMENT = /^\[(.+?)\]=(.*)/s;

function assignArray(words: Words, name: string, elements: readonly Word[], append: boolean): void {
  const { scope } = words;
  const items: [string, string][] = [];
  let nextIndex = append ? Number(scope.keysOf(name).at(-1) ?? -1) + 1 : 0;
  for (const element of elements) {
    const keyed = KEYED_ELEMENT.test(element.text) ? KEYED_ELEMENT.exec(words.text(element)) : null;
    if (keyed) {
      const [, subscript = '', value = ''] = keyed;
      const key = words.keyOf(name, subscript);
      items.push([key, value]);
      nextIndex = Number(key) + 1;
      continue;
    }
    for (const field of words.fields(element)) {
      items.push([numeral(nextIndex), field]);
      nextIndex += 1;
    }
  }
  if (!append) scope.set(name, []);
  scope.setItems(name, items, words.isCertain);
  words.machine.budget.spend(scope.keysOf(name).length * COST.word);
}

export function assign(words: Words, { name, value, append = false, index }: Assignment, isExported = false): void {
  const { scope } = words;
  if (value.type === 'ArrayValue') return assignArray(words, name, value.elements, append);
  const subscript = index ? words.text(index) : '0';
  const old = append ? (words.item(name, subscript)[0] ?? '') : '';
  const given = words.text(value);
  // `+=` on a variable that the command has not set starts from nothing.
  const joined = scope.get(name) ? old + given : given;
  const text = scope.hasAttribute(name, 'integer') ? numeral(calculate(old, words) + calculate(given, words)) : joined;
  words.machine.budget.spend(old.length);
  if (index || scope.get(name)?.keys) scope.setItems(name, [[words.keyOf(name, subscript), text]], words.isCertain);
  else scope.set(name, [text], { isExported, isCertain: words.isCertain });
}
