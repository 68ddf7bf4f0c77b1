// Turns the words of a command into its arguments.
import { forEachChild, parse, type ParsedScript, type SyntaxNode, type Word, type WordPart } from 'unbash';
import { isKnown, UNKNOWN, UNSET } from '../model/unknown.ts';
import { escapeWildcards, hasWildcards } from '../system/wildcards.ts';
import { expandBraces } from './braces.ts';
import { TooComplex } from './effects.ts';
import { expandParameter, type Parameters } from './parameters.ts';
import type { Machine } from './process.ts';
import type { Scope } from './scope.ts';

const MAX_VALUE_LENGTH = 8 << 20;

/** An agent's shell need not have the environment of its hooks, but these are the same in both. */
const INHERITED = new Set(['HOME', 'TMPDIR', 'USER', 'XDG_CONFIG_HOME', 'CLAUDE_PROJECT_DIR', 'GEMINI_PROJECT_DIR']);
const FIXED: Record<string, string> = { IFS: ' \t\n', SHELL: '/bin/bash', BASH: '/bin/bash', 0: 'bash' };

/** A piece of a word. `break` separates the items of "$@". */
type Piece = { text: string; as: 'quoted' | 'wildcard' | 'split' } | 'break';

export class Expander implements Parameters {
  /** Turns false once an expansion has used a value that may be otherwise. */
  isCertain = true;

  constructor(
    private readonly machine: Machine,
    private readonly scope: Scope,
    private readonly substitute: (script: ParsedScript) => () => string,
  ) {}

  lookUp(name: string): string[] {
    const { scope, machine } = this;
    if (name === '@' || name === '*') return scope.positional;
    if (name === '#') return [scope.positional.every(isKnown) ? String(scope.positional.length) : UNKNOWN];
    if (/^[1-9]\d*$/.test(name)) return scope.positional.slice(Number(name) - 1, Number(name));
    if (name === 'PWD') return [scope.cwd];
    const variable = scope.variables.get(name === 'BASH_SOURCE' ? '0' : name);
    this.isCertain &&= variable?.isCertain ?? scope.script !== undefined;
    if (variable) return variable.values;
    if (Object.hasOwn(FIXED, name)) return [FIXED[name] ?? ''];
    const inherited = machine.env[name];
    if (inherited !== undefined && INHERITED.has(name)) return [inherited];
    return [
      inherited !== undefined || /^(?:\W|_$|BASH|RANDOM|E?UID|OSTYPE|PPID|SECONDS|OPT[A-Z]{3}$)/.test(name)
        ? UNKNOWN
        : UNSET,
    ];
  }

  assign(name: string, value: string): void {
    this.scope.set(name, [value], { isCertain: this.isCertain });
  }

  /** Runs the command substitutions inside arithmetic or a test, and forgets the variables that arithmetic sets. */
  visit(node: SyntaxNode): void {
    if (node.type === 'Script') return void this.substitute(node);
    const sets =
      (node.type === 'ArithmeticBinary' && /^(?:[^=!<>]|<<|>>)?=$/.test(node.operator) && node.left) ||
      (node.type === 'ArithmeticUnary' && /^(?:\+\+|--)$/.test(node.operator) && node.operand);
    if (sets && sets.type === 'ArithmeticWord') this.assign(sets.value, UNKNOWN);
    forEachChild(node, (child) => void this.visit(child));
  }

  private pieces(part: WordPart, isQuoted: boolean): Piece[] {
    const expanded = (values: string[], isSeparate = true): Piece[] =>
      (isSeparate || !isQuoted ? values : [values.join(' ')]).flatMap((text, index): Piece[] => [
        ...(index > 0 ? (['break'] as const) : []),
        { text, as: isQuoted ? 'quoted' : 'split' },
      ]);
    switch (part.type) {
      case 'Literal':
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return [{ text: part.value, as: 'quoted' }];
      case 'Glob':
      case 'ExtendedGlob':
        return [{ text: part.text, as: 'wildcard' }];
      case 'DoubleQuoted':
      case 'LocaleString': {
        const inner = part.parts.flatMap((child) => this.pieces(child, true));
        return inner.length > 0 || part.text.includes('@') ? inner : [{ text: '', as: 'quoted' }];
      }
      case 'SimpleExpansion': {
        const name = part.text.slice(1);
        return expanded(this.lookUp(name).slice(0, name === '@' || name === '*' ? undefined : 1), name === '@');
      }
      case 'ParameterExpansion':
        return expanded(expandParameter(part, this), part.parameter === '@' || part.index?.text === '@');
      case 'CommandExpansion':
        this.isCertain = false;
        return expanded([part.script ? this.substitute(part.script)().replace(/\n+$/, '') : UNKNOWN]);
      case 'ProcessSubstitution': {
        const file = `/dev/fd/${63 + this.machine.disk.changed.size}`;
        this.machine.disk.changed.set(file, {
          type: 'file',
          content: part.script ? this.substitute(part.script)() : UNKNOWN,
        });
        return [{ text: file, as: 'quoted' }];
      }
      case 'ArithmeticExpansion':
        this.visit(part);
        return [{ text: UNKNOWN, as: 'quoted' }];
      case 'BraceExpansion':
        return part.parts?.flatMap((child) => this.pieces(child, isQuoted)) ?? [{ text: part.text, as: 'quoted' }];
    }
  }

  private piecesOf(word: Word): Piece[] {
    const pieces: Piece[] = word.parts?.flatMap((part) => this.pieces(part, false)) ?? [
      { text: word.value, as: 'quoted' },
    ];
    const [first] = pieces;
    const [tilde, user] = /^~([\w+-]*)(?=\/|$)/.exec(word.text) ?? [];
    if (tilde && typeof first === 'object') {
      const name = user === '+' ? 'PWD' : user === '-' ? 'OLDPWD' : 'HOME';
      const home = name === 'HOME' && user && user !== this.machine.env.USER ? `/home/${user}` : this.lookUp(name)[0];
      first.text = (home ?? UNKNOWN) + first.text.slice(tilde.length);
    }
    return pieces;
  }

  private join(pieces: Piece[], quote = (text: string): string => text): string {
    const text = pieces
      .map((piece) => (piece === 'break' ? ' ' : piece.as === 'quoted' ? quote(piece.text) : piece.text))
      .join('');
    if (text.length > MAX_VALUE_LENGTH) throw new TooComplex('a value in it grows past 8 MiB');
    return text;
  }

  /** Without splitting or wildcards, as in an assignment. */
  text(word: Word): string {
    return this.join(this.piecesOf(word));
  }

  pattern(word: Word): string {
    return this.join(this.piecesOf(word), escapeWildcards);
  }

  document(parts: readonly WordPart[]): string {
    return this.join(parts.flatMap((part) => this.pieces(part, true)));
  }

  private fieldsOf(word: Word): string[] {
    const groups: Piece[][] = [[]];
    for (const piece of this.piecesOf(word)) {
      if (piece === 'break') groups.push([]);
      else if (piece.as !== 'split') groups.at(-1)?.push(piece);
      else {
        const separators = this.scope.variables.get('IFS')?.values[0] ?? ' \t\n';
        for (const [index, text] of piece.text
          .split(new RegExp(`[${separators.replace(/[\\\]^-]/g, '\\$&')}]`))
          .entries()) {
          if (index > 0) groups.push([]);
          if (text) groups.at(-1)?.push({ text, as: 'wildcard' });
        }
      }
    }
    return groups.flatMap((group) => {
      if (group.length === 0) return [];
      const pattern = this.join(group, escapeWildcards);
      const isGlob = hasWildcards(pattern) && !this.scope.options.has('noglob');
      const matches = isGlob ? this.machine.disk.glob(this.scope.cwd, pattern, this.scope.options.has('dotglob')) : [];
      this.isCertain &&= !isGlob;
      return matches.length > 0 ? matches : [this.join(group)];
    });
  }

  fields(word: Word): string[] {
    if (!word.parts?.some(({ type }) => type === 'BraceExpansion')) return this.fieldsOf(word);
    const command = parse(`: ${expandBraces(word.text).join(' ')}`).commands[0]?.command;
    return command?.type === 'Command'
      ? command.args.flatMap((each) => (each.type === 'Word' ? this.fieldsOf(each) : []))
      : [UNKNOWN];
  }
}
