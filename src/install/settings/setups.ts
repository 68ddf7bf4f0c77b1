// The edits that the providers ask for, as one edit for each file.
import { ALL_PROVIDERS, type AgentName } from '../../providers/all.ts';
import type { Edit, Setup } from '../../providers/setup.ts';

export type Setups = Record<AgentName, Setup>;

/** A transaction cannot wait for an import, so these are loaded before it starts. */
export async function loadSetups(): Promise<Setups> {
  const entries = await Promise.all(ALL_PROVIDERS.map(async ({ name, loadSetup }) => [name, await loadSetup()]));
  return Object.fromEntries(entries) as Setups;
}

/** The MCP server's edit, if it has a file to itself. */
export function separateMcpEdit({ hookEdits, mcpEdit }: Setup): Edit[] {
  return mcpEdit && hookEdits.every(({ file }) => file !== mcpEdit.file) ? [mcpEdit] : [];
}

/** The manifest keeps one original of a file, so two edits of the same file are joined. */
function joined(hookEdit: Edit, mcpEdit: Edit, withMcp: boolean): Edit {
  return {
    file: hookEdit.file,
    apply: (text, original) =>
      withMcp ? mcpEdit.apply(hookEdit.apply(text)) : hookEdit.apply(mcpEdit.revert(text, original)),
    revert: (text, original) => hookEdit.revert(mcpEdit.revert(text, original), original),
  };
}

/** Without `withMcp`, they take the server out of a file that also holds hooks. */
export function editsOf(setup: Setup, withMcp = false): Edit[] {
  const { hookEdits, mcpEdit } = setup;
  const edits = hookEdits.map((edit) => (edit.file === mcpEdit?.file ? joined(edit, mcpEdit, withMcp) : edit));
  return withMcp ? [...edits, ...separateMcpEdit(setup)] : edits;
}
