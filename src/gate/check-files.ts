// Judges the files of a change.
import { MAX_BLOB_BYTES, readContents, type Content } from '../git/blobs.ts';
import { FileMode, type Change, type ChangedFile, type Version } from '../git/changes.ts';
import type { Bundle } from '../model/bundle.ts';
import type { Outcome, Unchecked } from '../model/finding.ts';
import type { SourceFile } from '../rules/rule.ts';
import { decodeLoosely } from '../system/text.ts';
import { compareText, unique } from '../system/values.ts';
import { fileRules, findingsOf, hitsIn, withoutEarlier, type RuleHit } from './file-rules.ts';

const isRegular = ({ mode }: Version): boolean => mode === FileMode.plain || mode === FileMode.executable;

function sourceFile({ path, mode }: Version, { size, bytes }: Content, isNew: boolean, isMerged?: boolean): SourceFile {
  return {
    path,
    size,
    executable: mode === FileMode.executable,
    text: bytes && decodeLoosely(bytes)?.text,
    isNew,
    isMerged,
  };
}

export async function checkFiles(
  root: string,
  bundle: Bundle,
  change: Change,
  only?: (id: string) => boolean,
): Promise<Outcome> {
  const rules = fileRules(bundle, only);
  const files = change.files.filter((file) => isRegular(file) && rules.select(file.path).length > 0);
  const hits = new Map<ChangedFile, RuleHit[]>();
  const unchecked: Unchecked[] = [];
  for (const [file, content] of readContents(root, files)) {
    const found = await hitsIn(
      sourceFile(file, content, file.before.length === 0, change.isMerge),
      rules.select(file.path),
    );
    if (found.length > 0) hits.set(file, found);
    else if (!content.bytes) {
      unchecked.push({
        rule: 'gate',
        file: file.path,
        message: `its content is over the limit of ${MAX_BLOB_BYTES >> 20} MiB; list it under gate.exclude to accept it unread`,
      });
    }
  }

  // Earlier versions are read only for the few files that have a hit.
  const earlier =
    bundle.scope === 'whole'
      ? []
      : [...hits.keys()].flatMap((file) => file.before.filter(isRegular).map((version) => ({ ...version, file })));
  for (const [version, content] of readContents(root, earlier)) {
    const present = hits.get(version.file) ?? [];
    const applied = rules.select(version.path);
    const firing = unique(present.map(({ active }) => active)).filter((active) => applied.includes(active));
    hits.set(
      version.file,
      withoutEarlier(present, await hitsIn(sourceFile(version, content, false, change.isMerge), firing)),
    );
  }

  const findings = [...hits].flatMap(([file, found]) => findingsOf(file.path, found));
  return {
    findings: findings.sort((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0)),
    unchecked,
  };
}
