// How a program tells the loader what kind of work this run does. The two are built apart, so they share no module.
const KEY = Symbol.for('ethos.kindOfRun');

export function noteKindOfRun(kind: 'command' | 'edit'): void {
  Reflect.set(globalThis, KEY, kind);
}

export const kindOfRun = (): string | undefined => Reflect.get(globalThis, KEY) as string | undefined;
