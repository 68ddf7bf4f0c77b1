// Renders the Liquid templates. A repository replaces one by keeping a file of the same name under .code-ethos/templates/.
import { Liquid, LiquidError, type Template } from 'liquidjs';
import path from 'node:path';
import { isCheckoutFile, readCheckoutFile } from '../git/sparse.ts';
import { SourceError } from '../model/errors.ts';
import { TEMPLATE_OVERRIDES } from '../source/names.ts';
import { isInside, resolveLinks } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { packagePath, readPackageFile } from '../system/package.ts';
import { decode, oneLine, withLineEnd } from '../system/text.ts';
import { stringsIn } from '../system/values.ts';
import { codeSpan, inlineText, linkText } from './markdown.ts';

/** `name` is a path below templates/, without `.liquid`. All of `data` is visible to partials too. */
export type Render = (name: string, data: object) => string;

/** A relative path, such as `docs/agents.liquid`. */
const TEMPLATE_NAME = /^[\w-]+(?:\/[\w.-]+)*\.liquid$/;

/** A tag on a line of its own leaves no line behind. The line break moves inside it, so that line numbers hold. */
const dropTagLines = (source: string): string =>
  source.replace(/^(\{%(?:(?!%\}).)*)%\}\n/gm, '$1\n%}').replace(/-\n%\}/g, '\n-%}');

const onText =
  (filter: (text: string) => string) =>
  (value: unknown): string =>
    filter(String(value));
const code = (text: string): string => codeSpan(oneLine(text));

const FILTERS: Record<string, (value: unknown) => string> = {
  line: onText(oneLine),
  inline: onText(inlineText),
  code: onText(code),
  codes: (values) => stringsIn(values).map(code).join(', '),
  // A command keeps its spacing, and its line breaks, which may be what separates its parts.
  command: onText((text) =>
    text.includes('\n') ? `\n\n${`~~~~sh\n${text}\n~~~~`.replace(/^/gm, '  ')}\n` : codeSpan(text),
  ),
  link_text: onText(linkText),
};

export function createRenderer(invocation: Invocation, root: string): Render {
  const overridden = new Map<string, string>();
  const exists = (name: string): boolean =>
    TEMPLATE_NAME.test(name) &&
    !name.includes('..') &&
    [packagePath('templates'), path.join(root, TEMPLATE_OVERRIDES)].some((folder) =>
      isCheckoutFile(invocation, path.join(folder, name)),
    );

  function read(name: string): string {
    const file = `${TEMPLATE_OVERRIDES}/${name}`;
    const bytes = readCheckoutFile(invocation, path.join(root, file));
    if (!bytes) return dropTagLines(readPackageFile(`templates/${name}`));
    if (!isInside(resolveLinks(path.join(root, file)), resolveLinks(root))) {
      throw new SourceError({
        file,
        message: 'this template is a link to a file outside the repository',
        fix: 'Copy the file in.',
      });
    }
    const decoded = decode(bytes);
    if ('cause' in decoded)
      throw new SourceError({ file, line: decoded.line, message: decoded.cause, fix: 'Save the file as UTF-8.' });
    overridden.set(name, file);
    return dropTagLines(withLineEnd(decoded.text, '\n'));
  }

  const liquid = new Liquid({
    cache: true,
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    relativeReference: false,
    locale: 'en-US',
    timezoneOffset: 0,
    renderLimit: 20_000,
    fs: {
      resolve: (_root, name) => (name.endsWith('.liquid') ? name : `${name}.liquid`),
      existsSync: exists,
      readFileSync: read,
      exists: (name) => Promise.resolve(exists(name)),
      readFile: (name) => Promise.resolve(read(name)),
    },
  });
  for (const [name, filter] of Object.entries(FILTERS)) liquid.registerFilter(name, filter);

  const parsed = new Map<string, Template[]>();
  return (name, data) => {
    try {
      const template = parsed.get(name) ?? liquid.parseFileSync(name);
      parsed.set(name, template);
      return String(liquid.renderSync(template, {}, { globals: data }));
    } catch (error) {
      if (!LiquidError.is(error)) throw error;
      if (error.originalError instanceof SourceError) throw error.originalError;
      const file = overridden.get(error.token.file ?? '') ?? [...overridden.values()].at(-1);
      if (!file) throw error;
      const [line, column] = error.token.getPosition();
      const message = error.message.replace(/, (?:file|line):.*/s, '');
      throw new SourceError({
        file,
        line,
        column,
        message,
        fix: 'Correct the template, or delete it to use the shipped one.',
      });
    }
  };
}
