import type { HereDoc, Redirection } from 'unbash';
import { UNKNOWN } from '../model/unknown.ts';
import type { Outcome } from './effects.ts';
import type { Expander } from './expand.ts';
import { Input, type Files } from './process.ts';

function documentText({ body, delimiter, operator }: HereDoc, words: Expander): string {
  const text = body.parts
    ? words.document(body.parts)
    : delimiter?.quoted
      ? body.text
      : body.text.replace(/\\([$`\\])|\\\n/g, '$1');
  return operator === '<<-' ? text.replace(/^\t+/gm, '') : text;
}

/** Runs `work` with its input and output where the redirections put them. */
export function redirected(
  files: Files,
  words: Expander,
  redirects: readonly Redirection[],
  work: (input: Input) => Outcome,
): Outcome {
  let { input } = files;
  const writes: { file: string; append: boolean; isOutput: boolean }[] = [];
  const feed = (descriptor: number | undefined, text: () => string): void => {
    if (descriptor) files.disk.changed.set(`/dev/fd/${descriptor}`, { type: 'file', content: text() });
    else input = new Input(text);
  };
  for (const redirect of redirects) {
    const descriptor =
      redirect.descriptor && (redirect.descriptor.type === 'FileDescriptor' ? redirect.descriptor.value : 10);
    if (redirect.type !== 'Redirect') {
      const text =
        redirect.type === 'HereDoc'
          ? documentText(redirect, words)
          : `${redirect.target ? words.text(redirect.target) : ''}\n`;
      feed(descriptor, () => text);
      continue;
    }
    const { operator } = redirect;
    const [target = ''] = redirect.target ? words.fields(redirect.target) : [];
    if (operator === '<' || operator === '<&') {
      const file = operator === '<' ? target : `/dev/fd/${target}`;
      files.note('read', files.path(file));
      feed(descriptor, () => files.read(file));
    } else if (operator !== '>&' || !/^(?:\d+-?|-)$/.test(target)) {
      writes.push({
        file: files.path(target),
        append: operator.endsWith('>>'),
        isOutput: (descriptor ?? 1) === 1 && operator !== '<>',
      });
    }
  }
  const outcome = work(input);
  const kept = writes.filter(({ file }) => file !== '/dev/null');
  for (const { file, append, isOutput } of kept)
    files.write(file, isOutput ? (outcome.out?.() ?? '') : UNKNOWN, { append });
  return writes.some(({ isOutput }) => isOutput) ? { ok: outcome.ok } : outcome;
}
