// The build replaces this file with the shipped templates as functions: see scripts/precompile.ts.

export type Filters = Record<string, (value: unknown) => string>;

export const PRECOMPILED: Record<string, (data: object, filters: Filters, locals: object) => string> = {};
