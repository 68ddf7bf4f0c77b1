// The tools that ethos can run, and what their codes mean. Both are read where needed, and stay out of the bundle.
import { once } from '../system/values.ts';
import type { CatalogTool, ShippedEvidence } from './policy-schemas/tools.ts';
import { shippedData, shippedFiles } from './shipped.ts';

export type { CatalogTool };

const merged = (folder: string): unknown => Object.assign({}, ...shippedFiles(folder).map(shippedData));

export const toolCatalog = once(() => merged('policy/tools') as Record<string, CatalogTool>);

/** By tool. The first map that covers a diagnostic applies. */
export const shippedEvidence = once(() => merged('policy/evidence') as Record<string, ShippedEvidence[]>);

export const parserNames = (): string[] => [...Object.keys(toolCatalog()).sort(), 'sarif', 'text'];

/** The catalog's spelling of `golangci_lint`, `go vet` or `ShellCheck`. */
export function toolName(written: string): string {
  if (Object.hasOwn(toolCatalog(), written)) return written;
  const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return Object.keys(toolCatalog()).find((name) => fold(name) === fold(written)) ?? written.toLowerCase();
}
