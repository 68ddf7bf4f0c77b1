// A command that the repository declares. Its exit code is its verdict, unless it names a parser for its output.
import path from 'node:path';
import type { Bundle, BundleCheck } from '../model/bundle.ts';
import type { Finding, Outcome } from '../model/finding.ts';
import { toolCatalog } from '../source/tool-catalog.ts';
import { fileStamp } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { argumentBatches, findProgram, foldersOnPath, runProgram, type ProgramResult } from '../system/programs.ts';
import { shellQuote } from '../system/text.ts';
import type { Adapter, Place } from './adapter.ts';
import { findingsOfCheck } from './findings.ts';
import { commandBins } from './installed.ts';
import { asInCheckout, lastWords, notRun, withoutColour } from './output.ts';
import { parseOutput, splitOutput } from './parse.ts';
import type { Diagnostic } from './parsers/parser.ts';
import { stopsChecking } from './tool.ts';

/** The project's own programs come first, as they do in `npm run`. */
const searchPath = (invocation: Invocation, place: Place): string[] => [
  ...commandBins(invocation, place),
  ...foldersOnPath(place.env),
];

async function runAll(
  invocation: Invocation,
  check: BundleCheck,
  argv: string[],
  files: string[],
  place: Place,
): Promise<ProgramResult[]> {
  const env = { ...place.env, PATH: searchPath(invocation, place).join(path.delimiter) };
  const results: ProgramResult[] = [];
  for (const batch of check.scope === 'files' ? argumentBatches(files) : [[]]) {
    const { timeoutSeconds } = check;
    results.push(await runProgram(invocation, [...argv, ...batch], { cwd: place.directory, env, timeoutSeconds }));
    if (results.at(-1)?.failure) break;
  }
  return results;
}

const outputOf = (results: ProgramResult[], place: Place): string =>
  asInCheckout(results.map(({ output }) => output).join(''), place);

/** pytest's summary line. */
const SKIPPED = /^(?:=+ )?(?:\d+ [a-z ]+, )*([1-9]\d* skipped)\b.* in \d/m;

function diagnosticsOf(parser: string, { stdout, stderr, exitCode }: ProgramResult): Diagnostic[] | undefined {
  const [report, remarks] = [stdout, stderr].map((text) => parseOutput(parser, splitOutput(text)));
  const found = [...(report ?? []), ...(remarks ?? [])];
  if (found.length === 0 && (exitCode !== 0 || (parser === 'sarif' && (!report || !stdout.trim())))) return undefined;
  // Without levels of its own, the command says by its exit code how much its remarks count.
  return found.map((each) => ({ ...each, level: each.level ?? (exitCode === 0 ? 'warning' : 'error') }));
}

function parsed(check: BundleCheck, parser: string, results: ProgramResult[], place: Place, bundle: Bundle): Outcome {
  const tool = ['sarif', 'text'].includes(parser) ? check.id.slice(check.id.indexOf('.') + 1) : parser;
  const outcome: Outcome = { findings: [], unchecked: [] };
  for (const result of results) {
    const diagnostics = diagnosticsOf(parser, result);
    const cause = `exited with code ${result.exitCode} and printed nothing that the parser "${parser}" can read`;
    if (diagnostics)
      outcome.findings = outcome.findings.concat(findingsOfCheck(diagnostics, tool, check, '.', place, bundle));
    else outcome.unchecked.push(notRun(check, check.run?.[0] ?? '', cause, outputOf([result], place)));
  }
  return outcome;
}

export function commandAdapter(invocation: Invocation, check: BundleCheck, bundle: Bundle): Adapter {
  const { id, run, fix, mode, parser, principle_ids, advice } = check;
  const parsedTool = parser ? toolCatalog()[parser] : undefined;
  return {
    stopsChecking: parsedTool && ((finding, changed) => stopsChecking(parsedTool, finding, changed)),
    inspect:
      run &&
      (async (files, place) => {
        const results = await runAll(invocation, check, run, files, place);
        const failed = results.filter(({ exitCode, failure }) => exitCode !== 0 || failure);
        const output = outputOf(results, place);
        const said = outputOf(failed, place);
        const cause = failed.at(-1)?.failure;
        const isCutShort = failed.at(-1)?.isCutShort;
        if (cause) return { findings: [], unchecked: [notRun(check, run[0] ?? '', cause, said)], output, isCutShort };
        if (parser) return { ...parsed(check, parser, results, place, bundle), output };
        const skipped = check.forbidsSkips && SKIPPED.exec(withoutColour(output))?.[1];
        const fault = failed[0] ? `exited with code ${failed[0].exitCode}` : skipped && `reports ${skipped}`;
        if (!fault) return { findings: [], unchecked: [], output };
        const finding: Finding = {
          rule: id,
          severity: mode === 'block' ? 'error' : 'warning',
          message: `${run.map(shellQuote).join(' ')} ${fault}`,
          output: lastWords(said || output),
          principle_ids,
          advice,
        };
        return { findings: [finding], unchecked: [], output };
      }),
    fix:
      fix &&
      (async (files, place) => {
        let results = await runAll(invocation, check, fix, files, place);
        const hasFailed = (): ProgramResult | undefined => results.find(({ exitCode }) => exitCode !== 0);
        // Many fixers exit with 1 to say that they changed something. Where `run` exists, it has the last word.
        if (!run && hasFailed()?.exitCode === 1) results = await runAll(invocation, check, fix, files, place);
        const exitCode = run ? undefined : hasFailed()?.exitCode;
        const cause = results.at(-1)?.failure ?? (exitCode && `exited with code ${exitCode}`);
        return cause ? [notRun(check, fix[0] ?? '', cause, outputOf(results, place))] : [];
      }),
    fingerprint: (place) =>
      [run?.[0], fix?.[0]]
        .map(
          (name) =>
            name &&
            findProgram(invocation, name, name.includes('/') ? [place.directory] : searchPath(invocation, place)),
        )
        .map((file) => file && `${file} ${fileStamp(file)}`)
        .join('\n'),
  };
}
