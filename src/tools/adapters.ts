import type { Bundle, BundleCheck } from '../model/bundle.ts';
import type { Adapter } from './adapter.ts';
import { commandAdapter } from './command.ts';
import { toolAdapter } from './tool.ts';

export function adapterOf(check: BundleCheck, bundle: Bundle): Adapter {
  return check.tool ? toolAdapter(check.tool, check, bundle) : commandAdapter(check, bundle);
}
