// A command that the repository declares. Its exit code is its verdict.
import path from 'node:path';
import type { BundleCheck } from '../model/bundle.ts';
import type { Unchecked } from '../model/finding.ts';
import { fileStamp } from '../system/files.ts';
import { argumentBatches, findProgram, foldersOnPath, runProgram, type ProgramResult } from '../system/programs.ts';
import { shellQuote } from '../system/text.ts';
import type { Adapter, Place } from './adapter.ts';
import { lastWords, withoutSnapshot } from './output.ts';

const PROJECT_BINS = ['node_modules/.bin', '.venv/bin', 'venv/bin'];

/** The project's own programs come first, as they do in `npm run`. */
const searchPath = ({ directory, env }: Place): string[] => [
  ...PROJECT_BINS.map((folder) => path.join(directory, folder)),
  ...foldersOnPath(env),
];

async function runAll(check: BundleCheck, argv: string[], files: string[], place: Place): Promise<ProgramResult[]> {
  const env = { ...place.env, PATH: searchPath(place).join(path.delimiter) };
  const results: ProgramResult[] = [];
  for (const batch of check.scope === 'files' ? argumentBatches(files) : [[]]) {
    const { timeoutSeconds } = check;
    results.push(await runProgram([...argv, ...batch], { cwd: place.directory, env, timeoutSeconds }));
    if (results.at(-1)?.failure) break;
  }
  return results;
}

const outputOf = (results: ProgramResult[], place: Place): string =>
  withoutSnapshot(results.map(({ output }) => output).join(''), place);

function notRun({ id }: BundleCheck, [program]: string[], cause: string, output: string): Unchecked {
  const next = cause.startsWith('timed out')
    ? `Raise ${id}.timeout_seconds if it needs longer.`
    : `Install or repair it, or set ${id}.mode to off.`;
  return { rule: id, message: [`${program} ${cause}. ${next}`, lastWords(output)].filter(Boolean).join('\n') };
}

export function commandAdapter(check: BundleCheck): Adapter {
  const { id, run, fix, mode, principle_ids, advice } = check;
  return {
    inspect:
      run &&
      (async (files, place) => {
        const results = await runAll(check, run, files, place);
        const failed = results.filter(({ exitCode, failure }) => exitCode !== 0 || failure);
        const [output, said] = [outputOf(results, place), outputOf(failed, place)];
        const cause = failed.at(-1)?.failure;
        if (cause) return { findings: [], unchecked: [notRun(check, run, cause, said)], output };
        const findings = failed.slice(0, 1).map(({ exitCode }) => ({
          rule: id,
          severity: mode === 'block' ? ('error' as const) : ('warning' as const),
          message: `${run.map(shellQuote).join(' ')} exited with code ${exitCode}`,
          output: lastWords(said),
          principle_ids,
          advice,
        }));
        return { findings, unchecked: [], output };
      }),
    fix:
      fix &&
      (async (files, place) => {
        let results = await runAll(check, fix, files, place);
        const hasFailed = (): ProgramResult | undefined => results.find(({ exitCode }) => exitCode !== 0);
        // Many fixers exit with 1 to say that they changed something. Where `run` exists, it has the last word.
        if (!run && hasFailed()?.exitCode === 1) results = await runAll(check, fix, files, place);
        const exitCode = run ? undefined : hasFailed()?.exitCode;
        const cause = results.at(-1)?.failure ?? (exitCode && `exited with code ${exitCode}`);
        return cause ? [notRun(check, fix, cause, outputOf(results, place))] : [];
      }),
    fingerprint: (place) =>
      [run?.[0], fix?.[0]]
        .map((name) => name && findProgram(name, name.includes('/') ? [place.directory] : searchPath(place)))
        .map((file) => file && `${file} ${fileStamp(file)}`)
        .join('\n'),
  };
}
