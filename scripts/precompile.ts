// Translates the templates that `generate` renders into JavaScript, since Liquid's interpreter would take a fifth of its
// time. Liquid parses them, and the build fails for a tag or a filter that has no translation here.
import * as liquid from 'liquidjs';
import fs from 'node:fs';
import { dropTagLines, FILTERS } from '../src/compile/templates.ts';

const FOLDERS = ['docs', 'prompts'];

const quoted = JSON.stringify;
const isTruthy = (value: string): string => `((${value}) ?? false) !== false`;

const OPERATORS: Record<string, (left: string, right: string) => string> = {
  '>': (left, right) => `(${left} > ${right})`,
  '!=': (left, right) => `(${left} !== ${right})`,
  or: (left, right) => `(${isTruthy(left)} || ${isTruthy(right)})`,
  contains: (list, item) => `${list}.includes(${item})`,
};

const LIQUID_FILTERS: Record<string, (value: string, ...args: string[]) => string> = {
  append: (text, more) => `(${text} + ${more})`,
  concat: (list, more) => `${list}.concat(${more})`,
  default: (text, other) => `(${text} || ${other})`,
  join: (list, separator) => `${list}.join(${separator})`,
  map: (list, key) => `${list}.map((item) => item[${key}])`,
  slice: (list, start, length) => `${list}.slice(${start}, ${start} + ${length})`,
};

function refuse(what: string): never {
  throw new Error(`scripts/precompile.ts cannot translate ${what}.`);
}

function operand(token: liquid.Token): string {
  if (!liquid.TypeGuards.isPropertyAccessToken(token))
    return quoted(liquid.toValueSync(liquid.evalToken(token, new liquid.Context())));
  const [name, ...keys] = token.props.map((key) =>
    liquid.TypeGuards.isWordToken(key) ? quoted(key.content) : operand(key),
  );
  if (name === '"forloop"' && keys[0] !== '"index"') refuse(token.getText());
  return `(${name} in locals ? locals : data)[${name}]${keys.map((key) => (key === '"size"' ? '?.length' : `?.[${key}]`)).join('')}`;
}

function expression({ initial, filters }: liquid.Value): string {
  const stack: string[] = [];
  for (const token of initial.postfix) {
    if (!liquid.TypeGuards.isOperatorToken(token)) stack.push(operand(token));
    else {
      const [left = '', right = ''] = stack.splice(-2);
      stack.push((OPERATORS[token.operator] ?? refuse(`the operator ${token.operator}`))(left, right));
    }
  }
  return filters.reduce((value, { name, args }) => {
    if (name in FILTERS) return `filters.${name}(${value})`;
    return (LIQUID_FILTERS[name] ?? refuse(`the filter ${name}`))(value, ...(args as liquid.Token[]).map(operand));
  }, stack[0] ?? '');
}

function statement(node: liquid.Template): string {
  if (liquid.TypeGuards.isHTMLToken(node.token)) return `out += ${quoted(node.token.getContent())};`;
  if (node instanceof liquid.Output) return `out += ${expression(node.value)};`;
  if (node instanceof liquid.AssignTag) {
    const { key, value } = node as unknown as { key: string; value: liquid.Value };
    return `locals[${quoted(key)}] = ${expression(value)};`;
  }
  if (node instanceof liquid.RenderTag && /^"[^"]+"(?:,|\s*$)/.test(node.token.args)) {
    const { file, hash } = node as unknown as { file: string; hash: { hash: Record<string, liquid.Token> } };
    const given = Object.entries(hash.hash).map(([key, token]) => `${quoted(key)}: ${operand(token)}`);
    return `out += PRECOMPILED[${quoted(file)}](data, filters, {${given.join()}});`;
  }
  if (
    node instanceof liquid.ForTag &&
    /^\w+ in [\w.]+$/.test(node.token.args.trim()) &&
    node.elseTemplates.length === 0
  ) {
    const scope = `{...locals, ${quoted(node.variable)}: item, forloop: {index: at + 1}}`;
    return `${operand(node.collection)}.forEach((item, at) => ((locals) => {${block(node.templates)}})(${scope}));`;
  }
  if ((node instanceof liquid.IfTag || node instanceof liquid.UnlessTag) && node.branches.length === 1) {
    const [{ value, templates }] = node.branches as [(typeof node.branches)[0]];
    const test = `${node instanceof liquid.UnlessTag ? '!' : ''}(${isTruthy(expression(value))})`;
    return `if (${test}) {${block(templates)}} else {${block(node.elseTemplates ?? [])}}`;
  }
  return refuse(node.token.getText());
}

const block = (nodes: liquid.Template[]): string => nodes.map(statement).join('\n');

/** The source of a module that stands for src/compile/precompiled.ts. */
export function precompiledTemplates(): string {
  const files = FOLDERS.flatMap((folder) => fs.readdirSync(`templates/${folder}`).map((name) => `${folder}/${name}`));
  const entries = files.sort().map((file) => {
    const body = block(new liquid.Liquid().parse(dropTagLines(fs.readFileSync(`templates/${file}`, 'utf8'))));
    return `${quoted(file.replace(/\.liquid$/, ''))}(data, filters, locals) { let out = ''; ${body} return out; }`;
  });
  return `export const PRECOMPILED = {${entries.join(',\n')}};`;
}
