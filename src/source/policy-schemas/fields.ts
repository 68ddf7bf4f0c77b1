// The fields that the schemas of policy/ share. Only the build loads this folder: all other code imports just its types.
import * as z from 'zod';

export const text = z.string();
export const texts = z.array(text);
export const textsByName = z.record(text, text);
export const table = z.record(text, z.unknown());

/** The build compiles each of these. */
export const regex = text.meta({ format: 'regex' });
export const regexes = z.array(regex);
