// Starts an entry point of the build with V8's code cache, which saves most of the time spent compiling it.
import { kindOfRun } from '../system/kind-of-run.ts';

// `require` would also prepare each of Node's modules for `import`, which loads parts of it that are never used.
const fs = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');

type Chunk = (module: { exports: unknown }, exports: unknown, load: (id: string) => unknown, dirname: string) => void;

const dist = import.meta.dirname;
const loaded = new Map<string, { exports: unknown }>();
/** By cache file. */
const scripts = new Map<string, { script: InstanceType<typeof Script>; isCached: boolean }>();

/** A cache holds the functions that its first run compiled, so each kind of run keeps its own. */
let purpose = 'any';

/** How long V8 runs the parser before it optimises it. A hook parses a file or two, and a command may parse thousands. */
let wasmBudget = 500_000_000;

/** Every file is read into this one buffer, since memory costs the most when it is first touched. */
let scratch = Buffer.allocUnsafeSlow(1 << 21);

/** The bytes hold until the next call. */
function read(file: string): Buffer {
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY);
  try {
    for (let size = 0; ;) {
      const count = fs.readSync(descriptor, scratch, size, scratch.length - size, null);
      if (count === 0) return scratch.subarray(0, size);
      if ((size += count) === scratch.length) scratch = Buffer.concat([scratch], 2 * size);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

function tryRead(file: string): Buffer | undefined {
  try {
    return read(file);
  } catch {
    // Missing or unreadable: the caller decides what that means.
    return undefined;
  }
}

/** V8 crashes on a damaged cache. So the file holds it twice: comparing is much faster than loading Node's checksums. */
function readCache(file: string): Buffer | undefined {
  const bytes = tryRead(file);
  const first = bytes?.subarray(0, bytes.length >> 1);
  return first?.length && bytes?.subarray(first.length).equals(first) ? first : undefined;
}

/** A program ends at once, since a caller might catch the error and go on unchecked. The library can only throw. */
let isProgram = false;

/** A crash leaves a file missing, cut short, or with zeros in it. */
function readChunk(file: string): string {
  const bytes = tryRead(file);
  const source = bytes?.includes(0) ? undefined : bytes?.toString('latin1');
  if (source?.endsWith('\n})')) return source;
  const remedy = dist.includes('coding-ethos-hooks') ? 'Run "ethos install-hooks".' : 'Install ethos again.';
  const message = `ethos: ${file} is missing or damaged. ${remedy}`;
  if (!isProgram) throw new Error(message);
  fs.writeSync(2, `${message}\n`);
  process.exit(3);
}

/** A package may try for an optional one. */
function missing(id: string): never {
  throw Object.assign(new Error(`Cannot find module '${id}'`), { code: 'MODULE_NOT_FOUND' });
}

function load(id: string): unknown {
  // scripts/plugins.ts names in this way what is to load when it is first used.
  if (id.startsWith('late:'))
    return new Proxy({}, { get: (_, key): unknown => Reflect.get(load(id.slice('late:'.length)) as object, key) });
  if (!id.startsWith('chunk:')) return process.getBuiltinModule(id) ?? missing(id);
  // scripts/split.ts names one module of a chunk in this way.
  const [chunk = id, part] = id.split('#');
  if (part) return (load(chunk) as { moduleOf(file: string): unknown }).moduleOf(part);
  const known = loaded.get(id);
  if (known) return known.exports;

  const name = id.slice('chunk:'.length);
  if (name === 'vendor-web-tree-sitter') delayWasmOptimising();
  const filename = `${dist}/chunks/${name}.cjs`;
  const cacheFile = `${dist}/cache/${name}.${purpose}.${process.version}.${process.arch}`;
  const source = readChunk(filename);
  const cachedData = readCache(cacheFile);
  const script = new Script(source, { filename, cachedData });
  scripts.set(cacheFile, { script, isCached: cachedData !== undefined && !script.cachedDataRejected });
  const module = { exports: {} };
  loaded.set(id, module);
  (script.runInThisContext() as Chunk)(module, module.exports, load, dist);
  return module.exports;
}

function saveCaches(): void {
  try {
    const kind = kindOfRun();
    for (const [file, { script, isCached }] of scripts) {
      // The agent hook learns its kind only from the payload, so the first run of each kind adds to one cache.
      const mark = kind && `${file}.has-${kind}`;
      if (isCached && (!mark || fs.existsSync(mark))) continue;
      fs.mkdirSync(`${dist}/cache`, { recursive: true });
      const draft = `${file}.${process.pid}`;
      const cache = script.createCachedData();
      fs.writeFileSync(draft, Buffer.concat([cache, cache]));
      fs.renameSync(draft, file);
      // Not empty, or a sweep for empty files would reach into the runtime, and the guard would deny it.
      if (mark) fs.writeFileSync(mark, '1');
    }
  } catch {
    // A read-only or full disk costs only speed.
  }
}

/**
 * By default V8 optimises the parser after a few lines, which triples the cost of a hook that parses one file.
 * A code cache holds only for the flags that it was made under, so those of before and after are kept apart.
 */
function delayWasmOptimising(): void {
  saveCaches();
  scripts.clear();
  purpose += '+wasm';
  process.getBuiltinModule('node:v8').setFlagsFromString(`--wasm-tiering-budget=${wasmBudget}`);
}

/** These runs are over before V8's optimising compiler has earned back its cost, and most of what they make stays in use. */
function tuneForGenerating(): void {
  // Node's own code cache is void once a flag has changed.
  for (const name of ['node:child_process', 'node:crypto']) load(name);
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-opt --semi-space-growth-factor=16');
}

export function start(entry: string): void {
  isProgram = true;
  const word = entry === 'git' ? undefined : process.argv[entry === 'agent-hook' ? 3 : 2];
  if (word) purpose = /^[a-z][a-z-]{0,20}$/.exec(word)?.[0] ?? 'other';
  if (entry === 'ethos') wasmBudget = 20_000_000;
  if (purpose === 'generate' || entry === 'coding-ethos') tuneForGenerating();
  process.on('exit', saveCaches);
  load(`chunk:${entry === 'agent-hook' && word ? 'agent-event' : entry}`);
}

/** The library saves no cache, since the process and its exit are not ethos's. */
export const library = (): unknown => load('chunk:index');
