// Works out the files that an agent's file tool would produce.
import type { ToolCall } from '../model/tool-call.ts';
import type { Files } from '../shell/process.ts';

export function applyFileTool(files: Files, tool: ToolCall): void {
  if (tool.kind === 'write') files.write(tool.path, tool.content, { edit: { before: files.path(tool.path) } });
}
