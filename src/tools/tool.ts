// A tool of the catalog. Its diagnostics are its verdict.
import fs from 'node:fs';
import path from 'node:path';
import type { Bundle, BundleCheck } from '../model/bundle.ts';
import type { Finding, Unchecked } from '../model/finding.ts';
import { toolCatalog } from '../source/tool-catalog.ts';
import type { ProgramResult } from '../system/programs.ts';
import { matcherOf, plural } from '../system/text.ts';
import type { Adapter, Inspection, Place } from './adapter.ts';
import { findingsOfCheck } from './findings.ts';
import { fingerprintOf } from './fingerprint.ts';
import { isOfKind, programOf, projectsOf, start, targetsOf, type Project, type ToolCheck } from './invocations.ts';
import { notRun, withoutSnapshot } from './output.ts';
import { parseOutput, splitOutput } from './parse.ts';
import type { Diagnostic } from './parsers/parser.ts';
import { fileOfConfig, hasAnyProject, projectFinder } from './projects.ts';

const says = (pattern: string | undefined, { output }: ProgramResult): boolean =>
  pattern !== undefined && new RegExp(pattern, 'm').test(output);

function failureOf({ tool }: ToolCheck, result: ProgramResult): string | undefined {
  if (result.failure) return result.failure;
  if (!(tool.exit_codes ?? [0, 1]).includes(result.exitCode)) return `exited with code ${result.exitCode}`;
  return result.exitCode !== 0 && says(tool.gave_up, result) ? 'could not finish' : undefined;
}

function verdictOf(job: ToolCheck, result: ProgramResult): { diagnostics: Diagnostic[]; failure?: string } {
  if (!result.failure && says(job.tool.no_input, result)) return { diagnostics: [] };
  const [report, remarks] = [result.stdout, result.stderr].map((text) => parseOutput(job.name, splitOutput(text)));
  const diagnostics = [...(report ?? []), ...(remarks ?? [])];
  const isSilentFailure = result.exitCode !== 0 && diagnostics.length === 0;
  const failure =
    failureOf(job, result) ??
    (isSilentFailure ? `exited with code ${result.exitCode} and reported nothing that ethos can read` : undefined) ??
    (report ? undefined : 'printed a report that ethos cannot read');
  return { diagnostics, failure };
}

/** The projects in which the tool can run, and why it cannot in the others. */
function plan(job: ToolCheck, given: string[], place: Place): { projects: Project[]; unchecked: Unchecked[] } {
  const { tool, check } = job;
  const files = given.filter((file) => isOfKind(tool, place.directory, file));
  const all = projectsOf(job, files, place);
  const missing = all.filter(({ program }) => !program).flatMap((project) => project.files);
  const refuse = (cause: string, next?: string): ReturnType<typeof plan> => ({
    projects: [],
    unchecked: [notRun(check, programOf(tool), cause, '', next)],
  });
  if (check.folder && !fs.existsSync(path.join(place.directory, check.folder)))
    return refuse(`is to run in ${check.folder}, which does not exist`, 'Correct go.worktree.');
  if (files.length > 0 && all.length === 0 && !hasAnyProject(place.directory, tool)) {
    const needed = fileOfConfig((tool.project ?? tool.configs)?.[0] ?? '');
    return refuse(`has no ${needed} to go by`, `Commit one, or set ${check.id} to off.`);
  }
  const cause = `was not found, so ${plural(missing.length, 'file')} went unchecked`;
  const { unchecked } = refuse(cause, `Install it in the project or on PATH, or set ${check.id} to off.`);
  return { projects: all.filter(({ program }) => program), unchecked: missing.length > 0 ? unchecked : [] };
}

async function runWithRetry(job: ToolCheck, targets: string[], project: Project, place: Place): Promise<ProgramResult> {
  const { run = [], retry, references_flag } = job.tool;
  const result = await start(job, run, targets, project, place);
  if (!retry || !says(retry.when, result) || (retry.writes && place.directory === place.root)) return result;
  const operands = targets.filter((word) => word !== references_flag);
  return start(job, [...(retry.run ?? run), ...(retry.args ?? [])], operands, project, place);
}

async function inspect(job: ToolCheck, files: string[], place: Place, bundle: Bundle): Promise<Inspection> {
  const { name, tool, check } = job;
  const { projects, unchecked } = plan(job, files, place);
  const projectOf = projectFinder(place.directory, tool);
  const findings = new Map<string, Finding>();
  let output = '';
  for (const project of projects) {
    // A project inside this one is judged by its own run, with its own settings and packages.
    const isInner = ({ file }: Finding): boolean =>
      projects.some(({ folder }) => folder !== project.folder && file && folder === projectOf(file));
    for (const targets of await targetsOf(job, project, place)) {
      const result = await runWithRetry(job, targets, project, place);
      const said = withoutSnapshot(result.output, place);
      const { diagnostics, failure } = verdictOf(job, result);
      if (failure) unchecked.push(notRun(check, programOf(tool), failure, said));
      for (const finding of findingsOfCheck(diagnostics, name, check, project.folder, place, bundle)) {
        const { file, line, column, code, message } = finding;
        if (!isInner(finding)) findings.set(JSON.stringify([file, line, column, code, message]), finding);
      }
      output += said;
      if (result.failure) break;
    }
  }
  return { findings: [...findings.values()], unchecked, output };
}

async function fix(job: ToolCheck, files: string[], place: Place): Promise<Unchecked[]> {
  const { tool, check } = job;
  const { projects, unchecked } = plan(job, files, place);
  for (const project of projects) {
    for (const targets of await targetsOf(job, project, place)) {
      const result = await start(job, tool.fix ?? [], targets, project, place);
      const failure = failureOf(job, result);
      if (failure) unchecked.push(notRun(check, programOf(tool), failure, withoutSnapshot(result.output, place)));
    }
  }
  return unchecked;
}

export function toolAdapter(name: string, check: BundleCheck, bundle: Bundle): Adapter {
  const tool = toolCatalog()[name];
  if (!tool) throw new Error(`the catalog has no tool ${name}`);
  const job = { name, tool, check };
  const isExcluded = (file = ''): boolean => matcherOf(bundle.exclude, check.exclude)(file);
  return {
    inspect:
      tool.run &&
      (async (files, place) => {
        const result = await inspect(job, files, place, bundle);
        return { ...result, findings: result.findings.filter(({ file }) => !file || !isExcluded(file)) };
      }),
    fix: check.fix && ((files, place) => fix(job, files, place)),
    fingerprint: (place, files) => fingerprintOf(job, files, place),
  };
}
