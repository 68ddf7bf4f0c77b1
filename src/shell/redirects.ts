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

interface Write {
  file: string;
  append: boolean;
  descriptor: number;
}

/** The descriptor that `{name}>file` opens. */
const NAMED_DESCRIPTOR = 10;

/** Runs `work` with its input and output where the redirections put them. Those of a bare `exec` last. */
export function redirected(
  files: Files,
  words: Expander,
  redirects: readonly Redirection[],
  work: (input: Input) => Outcome,
  lasts = false,
): Outcome {
  const { descriptors } = files.machine;
  let { input } = files;
  const writes: Write[] = [];
  const feed = (descriptor: number | undefined, fed: Input): void => {
    if (descriptor) descriptors.set(`/dev/fd/${descriptor}`, fed);
    else input = fed;
  };
  for (const redirect of redirects) {
    const given = redirect.descriptor;
    if (given?.type === 'FileDescriptorVariable') words.assign(given.name, String(NAMED_DESCRIPTOR));
    const descriptor = given && (given.type === 'FileDescriptor' ? given.value : NAMED_DESCRIPTOR);
    if (redirect.type !== 'Redirect') {
      const text =
        redirect.type === 'HereDoc'
          ? documentText(redirect, words)
          : `${redirect.target ? words.text(redirect.target) : ''}\n`;
      feed(descriptor, new Input(() => text));
      continue;
    }
    const { operator } = redirect;
    const [target = ''] = redirect.target ? words.fields(redirect.target) : [];
    if (operator === '<&') {
      const open = target === '0' ? input : descriptors.get(`/dev/fd/${target}`);
      feed(descriptor, open instanceof Input ? open : new Input(() => UNKNOWN));
    } else if (operator === '<') {
      const file = /^\/(?:dev|proc)\//.test(target) ? target : files.path(target);
      files.note('read', file);
      feed(descriptor, new Input(() => files.read(file)));
    } else if (target && (operator !== '>&' || target !== '-')) {
      const file = operator === '>&' && /^\d+-?$/.test(target) ? `/dev/fd/${parseInt(target)}` : files.path(target);
      if (/^\/dev\/(?:stdout|fd\/1)$/.test(file)) continue;
      writes.push({ file, append: operator.endsWith('>>'), descriptor: descriptor ?? (operator === '<>' ? 0 : 1) });
    }
  }
  if (lasts) files.input.switchTo(input);
  const outcome = work(input);
  for (const { file, append, descriptor } of writes) {
    if (/^\/dev\/(?:null|tty|stderr|fd\/2)$/.test(file)) continue;
    const isKeptOpen = lasts && descriptor > 2;
    if (isKeptOpen) descriptors.set(`/dev/fd/${descriptor}`, (text) => files.write(file, text, { append: true }));
    files.write(file, isKeptOpen ? '' : descriptor === 1 && !lasts ? (outcome.out?.() ?? '') : UNKNOWN, { append });
  }
  return writes.some(({ descriptor }) => descriptor === 1) ? { ok: outcome.ok } : outcome;
}
