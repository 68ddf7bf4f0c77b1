// The facts in policy/places.yaml, which the gate needs to run a program in the checkout or in a copy of it.
import { shippedData } from './shipped.ts';

export interface PlaceFacts {
  /** Names of the folders that hold installed packages, whether or not git ignores them. */
  package_folders: string[];
  /** A folder with one of these is an environment that is tied to its path, so a copy gets a link to it. */
  environment_markers: string[];
  /** Names of ignored caches that a copy does without. A folder with a CACHEDIR.TAG is one too. */
  left_out: string[];
  /** Regular expressions for the names of files that any command may read its settings from. */
  settings: string[];
  /** Regular expressions for command lines that are known to write files. */
  writing_commands: string[];
  /** Variables that list paths. In a copy, those inside the checkout lead to the copy. */
  path_variables: string[];
  /** Variables that list the folders whose settings a version manager trusts. */
  trust_variables: string[];
  /** `env` keeps a package manager from changing `folder`. In the checkout it is set only where `folder` exists. */
  install_guards: { folder: string; env: Record<string, string> }[];
  /** Where `lock` exists, `ask` prints the folder of an environment that is kept outside the checkout. */
  python_managers: { lock: string; ask: string[] }[];
}

export const placeFacts = (): PlaceFacts => shippedData('policy/places.yaml') as unknown as PlaceFacts;
