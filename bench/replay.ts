// The peak memory of `ethos replay` over transcripts of 500 MB.
import fs from 'node:fs';
import path from 'node:path';
import { claudeLine, codexLine, geminiLines, jsonLines } from '../tests/support/audit.ts';
import { ETHOS, newRepository, run, scratch, type Result } from './measure.ts';

const BYTES = 500_000_000;

export function replay(): Result[] {
  const cwd = newRepository('replay', { 'app.py': 'print(1)\n' });
  const output = (bytes: number): string => 'ok: "a passing test" ✓\n'.repeat(bytes / 28);
  const usual = output(20_000);
  const huge = output(100_000_000);
  // Every command differs, so that no verdict is remembered.
  const transcripts: Record<string, (command: string) => object[]> = {
    Claude: (command) => [
      claudeLine(cwd, 'Bash', { command }),
      { type: 'user', message: { content: [{ type: 'tool_result', content: usual }] } },
    ],
    Codex: (command) => [
      codexLine({ type: 'CommandExecution', command: ['bash', '-lc', command], aggregated_output: usual }),
    ],
    Gemini: (command) => geminiLines('run_shell_command', { command }, usual),
    'Gemini, lines of 100 MB': (command) => geminiLines('run_shell_command', { command }, huge),
    'Claude, writes of 100 MB': (command) => [
      claudeLine(cwd, 'Write', { file_path: `${cwd}/out.txt`, content: command + huge }),
      claudeLine(cwd, 'Bash', { command }),
    ],
  };
  const file = path.join(scratch, 'transcript.jsonl');
  const report = path.join(scratch, 'memory.txt');
  return Object.entries(transcripts).map(([name, linesFor]) => {
    fs.writeFileSync(file, '');
    for (let turn = 0; fs.statSync(file).size < BYTES; turn += 1)
      fs.appendFileSync(file, jsonLines(linesFor(turn === 2 ? 'git commit -n' : `npm test -- case${turn} | tail -5`)));
    const answer = run({ argv: ['time', '-f', '%M', '-o', report, ...ETHOS, 'replay', file], cwd });
    if (!answer.includes('would deny 1 ')) throw new Error(`The replay of ${name} missed its denial:\n${answer}`);
    const value = Number(fs.readFileSync(report, 'utf8')) / 1024;
    return { what: `replay of 500 MB, ${name}: memory`, value, limit: 200, unit: 'MB' };
  });
}
