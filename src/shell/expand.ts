// Turns the words of a command into its arguments.
import type { ParsedScript, Word, WordPart } from 'unbash';
import { isKnown, UNKNOWN, UNSET } from '../model/unknown.ts';
import { escapeWildcards, hasWildcards } from '../system/wildcards.ts';
import { calculate, evaluateArithmetic, numeral } from './arithmetic.ts';
import { expandBraces } from './braces.ts';
import { expandParameter } from './parameters.ts';
import { parseCommand } from './parse.ts';
import { Input, type Machine } from './process.ts';
import type { Scope } from './scope.ts';

/** What one word costs of the budget, beside its characters. */
const WORD_COST = 128;
const MAX_FIELDS = 5000;

/** An agent's shell need not have the environment of its hooks, but these are the same in both. */
const INHERITED = new Set(['HOME', 'TMPDIR', 'USER', 'XDG_CONFIG_HOME', 'CLAUDE_PROJECT_DIR', 'GEMINI_PROJECT_DIR']);
const FIXED: Record<string, string> = { IFS: ' \t\n', SHELL: '/bin/bash', BASH: '/bin/bash', 0: 'bash' };

/** A piece of a word. `break` separates the items of "$@". */
type Piece = { text: string; as: 'quoted' | 'wildcard' | 'split' } | 'break';

/** Matches, and captures, what lies between two fields for a value of IFS. */
export function separatorOf(separators: string): RegExp {
  const blanks = `[${separators.replace(/[^ \t\n]/g, '')}]`;
  const others = `[${separators.replace(/[ \t\n]/g, '').replace(/[\\\]^-]/g, '\\$&')}]`;
  return new RegExp(`(${blanks}+(?:${others}${blanks}*)?|${others}${blanks}*)`);
}

export class Expander {
  /** Turns false once an expansion has used a value that may be otherwise. */
  isCertain = true;
  /** The variables that it has used which have a second possible value. */
  readonly doubted = new Set<string>();

  constructor(
    readonly machine: Machine,
    readonly scope: Scope,
    private readonly substitute: (script: ParsedScript, input?: Input) => () => string,
  ) {}

  private get separators(): string {
    return this.scope.get('IFS')?.values[0] ?? ' \t\n';
  }

  lookUp(name: string): string[] {
    const { scope, machine } = this;
    if (name === '@' || name === '*') return scope.positional;
    if (name === '#') return [scope.positional.every(isKnown) ? String(scope.positional.length) : UNKNOWN];
    if (/^[1-9]\d*$/.test(name)) return scope.positional.slice(Number(name) - 1, Number(name));
    if (name === 'PWD') return [scope.cwd];
    if (name === '_') return [scope.lastArgument ?? UNKNOWN];
    const variable = scope.get(name) ?? (name === 'BASH_SOURCE' ? scope.get('0') : undefined);
    this.isCertain &&= variable?.isCertain ?? scope.script !== undefined;
    machine.spend((variable?.values.length ?? 0) * 8);
    if (variable?.otherwise) this.doubted.add(name);
    if (variable) return variable.values;
    if (Object.hasOwn(FIXED, name)) return [FIXED[name] ?? ''];
    const inherited = machine.env[name];
    if (inherited !== undefined && INHERITED.has(name)) return [inherited];
    return [
      inherited !== undefined ||
      /^(?:\W|BASH|S?RANDOM|E?UID|EPOCH|(?:OSTYPE|HOSTNAME|PPID|SECONDS|LINENO|FUNCNAME|PIPESTATUS|OPT[A-Z]{3})$)/.test(
        name,
      )
        ? UNKNOWN
        : UNSET,
    ];
  }

  assign(name: string, value: string): void {
    this.scope.set(name, [value], { isCertain: this.isCertain });
  }

  /** The key that a subscript means in the array `name`. */
  keyOf(name: string, subscript: string): string {
    if (this.scope.get(name)?.attributes?.includes('A')) return subscript;
    const position = calculate(subscript, this);
    return numeral(position < 0 ? Number(this.scope.keysOf(name).at(-1)) + 1 + position : position);
  }

  /** One item of an array, or none. */
  item(name: string, subscript: string): string[] {
    const values = this.lookUp(name);
    const key = this.keyOf(name, subscript);
    const keys = this.scope.get(name)?.keys;
    const at = keys ? keys.indexOf(key) : Number(key);
    // An unknown item may be any number of items.
    if (values[at] === undefined && ![key, ...(keys ?? values)].every(isKnown)) return [UNKNOWN];
    return at < 0 ? [] : values.slice(at, at + 1);
  }

  output(script: ParsedScript | undefined): string {
    this.isCertain = false;
    const text = script ? this.substitute(script)() : UNKNOWN;
    let end = text.length;
    while (text.charAt(end - 1) === '\n') end -= 1;
    return text.slice(0, end).replaceAll('\0', '');
  }

  /** Expands a value as if it stood in double quotes, as the shell does with a prompt. */
  expandAgain(text: string): string {
    const command = parseCommand(`: <<${UNKNOWN}\n${text}\n${UNKNOWN}`);
    const [document] = command?.type === 'Command' ? command.redirects : [];
    const parts = document?.type === 'HereDoc' ? document.body.parts : undefined;
    return parts ? this.machine.step(() => this.document(parts).slice(0, -1)) : text;
  }

  private processSubstitution(script: ParsedScript | undefined, isWritten: boolean): string {
    const { descriptors } = this.machine;
    const out = script ? this.substitute(script, isWritten ? new Input(() => UNKNOWN) : undefined) : () => UNKNOWN;
    const file = `/dev/fd/${63 + descriptors.size}`;
    descriptors.set(
      file,
      isWritten && script ? (text) => void this.substitute(script, new Input(() => text)) : new Input(out),
    );
    return file;
  }

  /** The word of `${name:-word}`, which is split where it has no quotes of its own. */
  private operand(word: Word, isQuoted: boolean): Piece[] {
    if (!isQuoted && word.text.startsWith('~')) return this.piecesOf(word);
    const plain = (text: string, source: string): Piece[] => [
      { text, as: isQuoted || source.includes('\\') ? 'quoted' : 'split' },
    ];
    return (
      word.parts?.flatMap((part) => {
        if (part.type === 'SingleQuoted' && isQuoted) return plain(part.text, '');
        return part.type === 'Literal' ? plain(part.value, part.text) : this.pieces(part, isQuoted);
      }) ?? plain(word.value, word.text)
    );
  }

  private pieces(part: WordPart, isQuoted: boolean): Piece[] {
    const expanded = (values: string[], isSeparate = true): Piece[] =>
      (isSeparate || !isQuoted ? values : [values.join(this.separators.charAt(0))]).flatMap((text, index): Piece[] => [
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
        return inner.length > 0 || /\$@|\$\{!?(?:@|\w+\[@\])/.test(part.text) ? inner : [{ text: '', as: 'quoted' }];
      }
      case 'SimpleExpansion': {
        const name = part.text.slice(1);
        return expanded(name === '@' || name === '*' ? this.lookUp(name) : this.item(name, '0'), name === '@');
      }
      case 'ParameterExpansion': {
        const result = expandParameter(part, this);
        if (!Array.isArray(result)) return this.operand(result, isQuoted);
        return expanded(result, part.parameter !== '*' && part.index?.text !== '*');
      }
      case 'CommandExpansion':
        return expanded([this.output(part.script)]);
      case 'ProcessSubstitution':
        return [{ text: this.processSubstitution(part.script, part.operator === '>'), as: 'quoted' }];
      case 'ArithmeticExpansion':
        return [{ text: numeral(evaluateArithmetic(part.expression, this)), as: 'quoted' }];
      case 'BraceExpansion':
        return part.parts?.flatMap((child) => this.pieces(child, isQuoted)) ?? [{ text: part.text, as: 'quoted' }];
    }
  }

  private piecesOf(word: Word): Piece[] {
    const pieces: Piece[] = word.parts?.flatMap((part) => this.pieces(part, false)) ?? [
      { text: word.value, as: 'quoted' },
    ];
    const [first] = pieces;
    const [tilde, before = '', user] = /^(\w+=)?~([\w+-]*)(?=[/:]|$)/.exec(word.text) ?? [];
    if (tilde && typeof first === 'object') {
      const name = user === '+' ? 'PWD' : user === '-' ? 'OLDPWD' : 'HOME';
      const home = name === 'HOME' && user && user !== this.machine.env.USER ? `/home/${user}` : this.lookUp(name)[0];
      first.text = before + (home ?? UNKNOWN) + first.text.slice(tilde.length);
    }
    return pieces;
  }

  private join(pieces: Piece[], quote = (text: string): string => text): string {
    const text = pieces
      .map((piece) => (piece === 'break' ? ' ' : piece.as === 'quoted' ? quote(piece.text) : piece.text))
      .join('');
    this.machine.spend(text.length + WORD_COST);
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

  private split(word: Word): Piece[][] {
    const groups: Piece[][] = [[]];
    for (const piece of this.piecesOf(word)) {
      this.machine.spend(WORD_COST);
      if (piece === 'break') groups.push([]);
      else if (piece.as !== 'split') groups.at(-1)?.push(piece);
      else {
        this.machine.spend(piece.text.length * 4);
        const parts = piece.text.split(separatorOf(this.separators), MAX_FIELDS * 2);
        if (parts.length === MAX_FIELDS * 2) parts.push(UNKNOWN);
        for (const [index, text] of parts.entries()) {
          const isSeparator = index % 2 === 1;
          // A separator other than white space ends a field even when that is empty.
          if (isSeparator && text.trim()) groups.at(-1)?.push({ text: '', as: 'quoted' });
          if (isSeparator) groups.push([]);
          else if (text) groups.at(-1)?.push({ text, as: 'wildcard' });
        }
      }
    }
    return groups.filter((group) => group.length > 0);
  }

  private fieldsOf(word: Word): string[] {
    return this.split(word).flatMap((group) => {
      if (group.every((piece) => piece === 'break' || piece.as === 'quoted')) return this.join(group);
      const pattern = this.join(group, escapeWildcards);
      const isGlob = hasWildcards(pattern) && !this.scope.options.has('noglob');
      const matches = isGlob ? this.machine.disk.glob(this.scope.cwd, pattern, this.scope.options) : [];
      this.isCertain &&= !isGlob;
      this.machine.spend(matches.length * WORD_COST);
      return matches.length > 0 || (isGlob && isKnown(pattern) && this.scope.options.has('nullglob'))
        ? matches
        : [this.join(group)];
    });
  }

  fields(word: Word): string[] {
    if (!word.parts?.some(({ type }) => type === 'BraceExpansion')) return this.fieldsOf(word);
    const command = parseCommand(
      `: ${expandBraces(word.text)
        .map((each) => each.replace(/^#/, '\\#'))
        .join(' ')}`,
    );
    return command?.type === 'Command'
      ? command.args.flatMap((each) => (each.type === 'Word' ? this.fieldsOf(each) : []))
      : [UNKNOWN];
  }
}
