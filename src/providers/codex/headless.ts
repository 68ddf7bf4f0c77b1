import type { Headless } from '../provider.ts';

const asOptions = (...settings: string[]): string[] => settings.flatMap((setting) => ['--config', setting]);

export const headless: Headless = {
  editingArguments: [
    ...['exec', '-', '--sandbox', 'workspace-write', '--skip-git-repo-check'],
    // The sandbox would otherwise open all of /tmp and $TMPDIR, where CI often keeps the checkout.
    ...asOptions(
      'sandbox_workspace_write.exclude_slash_tmp=true',
      'sandbox_workspace_write.exclude_tmpdir_env_var=true',
    ),
  ],
  answeringArguments: [
    ...['exec', '-', '--sandbox', 'read-only', '--skip-git-repo-check', '--ephemeral'],
    ...asOptions('features.shell_tool=false', 'web_search="disabled"'),
  ],
};
