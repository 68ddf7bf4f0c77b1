// Reads another program's command line in the way of getopt_long and of git.

interface Definition {
  name: string;
  /** No value, a value, or a value only when it is attached. */
  takes: '' | '=' | '?';
  /** It turns the option `name` off, as `--no-verify` does. */
  negates: boolean;
}

export class Options {
  readonly operands: string[] = [];
  /** How many operands came before `--`; absent when there was none. */
  dashesAt?: number;
  private readonly given = new Map<string, string[] | false>();

  /** Whether any of `names` is in effect. */
  has(...names: string[]): boolean {
    return names.some((name) => this.given.get(name));
  }

  /** Whether the last word on `name` was `--no-name`. */
  isOff(name: string): boolean {
    return this.given.get(name) === false;
  }

  names(): string[] {
    return [...this.given.keys()];
  }

  values(name: string): string[] {
    return this.given.get(name) || [];
  }

  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  record({ name, negates }: Definition, value = ''): void {
    this.given.set(name, !negates && [...this.values(name), value]);
  }
}

type Table = Record<'short' | 'long', Map<string, Definition>>;
const tables = new Map<string, Table>();

function tableOf(spec: string): Table {
  const table: Table = { short: new Map(), long: new Map() };
  for (const entry of spec.split(/\s+/).filter(Boolean)) {
    const takes = (/[=?]$/.exec(entry)?.[0] ?? '') as Definition['takes'];
    const spellings = entry.slice(0, entry.length - takes.length).split('|');
    const last = spellings.at(-1) ?? '';
    const name = last.replace(/^no-/, '');
    const negates = last.startsWith('no-');
    for (const spelling of spellings)
      table[spelling.length === 1 ? 'short' : 'long'].set(spelling, { name, takes, negates });
    if (last.length > 1) table.long.set(negates ? name : `no-${name}`, { name, takes: '', negates: !negates });
  }
  tables.set(spec, table);
  return table;
}

const unlistedFlag = (name: string): Definition => ({ name, takes: '', negates: false });

/** Any start of a long option will do, if only one option starts that way. */
function longOption({ long }: Table, typed: string): Definition {
  const matches = long.has(typed) ? [typed] : [...long.keys()].filter((spelling) => spelling.startsWith(typed));
  const known = matches.length === 1 ? long.get(matches[0] ?? '') : undefined;
  return known ?? unlistedFlag(typed);
}

/** `--name` or `--name=value` */
const LONG_OPTION = /^--([^=]*)(?:=(.*))?$/s;

/**
 * `spec` lists options such as `f|force m|message= S|gpg-sign? n|no-verify`, each known by its last spelling.
 * `=` takes a value; `?` takes one only when it is attached. An option that is not listed is a flag.
 */
export function parseOptions(args: readonly string[], spec: string, stopAtOperand = false): Options {
  // Many command lines have no option, and a hook pays for each table that it builds.
  const table = (): Table => tables.get(spec) ?? tableOf(spec);
  const options = new Options();
  let hasEnded = false;
  const rest = args.values();
  const separateValueOf = ({ takes }: Definition): string | undefined => (takes === '=' ? rest.next().value : '');
  for (const arg of rest) {
    if (hasEnded || arg === '-' || !arg.startsWith('-')) {
      options.operands.push(arg);
      hasEnded ||= stopAtOperand;
    } else if (arg === '--' || arg === '--end-of-options') {
      if (arg === '--') options.dashesAt = options.operands.length;
      hasEnded = true;
    } else if (arg.startsWith('--')) {
      const [, typed = '', attached] = LONG_OPTION.exec(arg) ?? [];
      const option = longOption(table(), typed);
      options.record(option, attached ?? separateValueOf(option));
    } else {
      for (let at = 1; at < arg.length; at += 1) {
        const option = table().short.get(arg.charAt(at)) ?? unlistedFlag(arg.charAt(at));
        // In `-am text` and `-amtext`, the value of -m ends the cluster.
        options.record(option, option.takes ? arg.slice(at + 1) || separateValueOf(option) : '');
        if (option.takes) break;
      }
    }
  }
  return options;
}
