import type { Bundle } from '../model/bundle.ts';
import type { Sources } from '../source/load.ts';
import type { Invocation } from '../system/invocation.ts';
import type { Render } from './templates.ts';

/** What each part of the compiler works from. */
export interface CompileContext {
  invocation: Invocation;
  sources: Sources;
  bundle: Bundle;
  render: Render;
  /** The repository's name as its committed files give it; empty when none does. */
  repoName: string;
}
