// Logic with three values. Undefined means that a condition may go either way.

export type Truth = boolean | undefined;

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
export const both = (a: Truth, b: Truth): Truth => (a === false || b === false ? false : a && b);
export const either = (a: Truth, b: Truth): Truth => not(both(not(a), not(b)));
export const truthOf = (value: number): Truth => (Number.isNaN(value) ? undefined : value !== 0);
