// Small helpers for lists of arguments.

/** The words at the start that pass `test`. */
export function leading(words: string[], test: (word: string) => boolean): string[] {
  const end = words.findIndex((word) => !test(word));
  return end < 0 ? [...words] : words.slice(0, end);
}

/** `a ; b c` has the groups `a` and `b c`. */
export function splitAtWord(words: string[], separator: string): string[][] {
  const groups: string[][] = [[]];
  for (const word of words) {
    if (word === separator) groups.push([]);
    else groups.at(-1)?.push(word);
  }
  return groups;
}

/** `NAME=a=b` has the value `a=b`. */
export function splitAssignment(word: string): [name: string, value: string] {
  const [name = '', ...rest] = word.split('=');
  return [name, rest.join('=')];
}

export const withoutLeading = (word: string, words: string[]): string[] => (words[0] === word ? words.slice(1) : words);
export const isOption = (word: string): boolean => word.startsWith('-');

/** Looks up a key that a command chose, which may be `constructor`. */
export const ownValue = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;
