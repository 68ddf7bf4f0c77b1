import type { Bundle, BundleCheck } from '../model/bundle.ts';
import type { Adapter } from './adapter.ts';
import { commandAdapter } from './command.ts';

export function adapterOf(check: BundleCheck, _bundle: Bundle): Adapter {
  return commandAdapter(check);
}
