// On Ctrl-C or a kill, ethos first ends the programs that it started and removes its temporary folders.
import { removeTree } from '../system/files.ts';
import type { Host } from '../system/invocation.ts';
import { writeAll } from '../system/stdio.ts';
import { once } from '../system/values.ts';

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export class ProcessHost implements Host {
  /** Made on first use, since Node takes a while to load the class, and most hooks start no program. */
  readonly controller = once(() => new AbortController());
  private readonly folders = new Set<string>();
  private delays = 0;
  private exitCode: number | undefined;
  private isListening = false;

  isExiting(): boolean {
    return this.exitCode !== undefined;
  }

  delayExit(): () => void {
    this.delays += 1;
    this.update();
    return () => {
      this.delays -= 1;
      this.update();
    };
  }

  removeOnExit(folder: string): () => void {
    this.folders.add(folder);
    this.update();
    return () => {
      this.folders.delete(folder);
      this.update();
    };
  }

  forwardSignals(receive: (signal: NodeJS.Signals) => void): () => void {
    for (const signal of FORWARDED_SIGNALS) process.on(signal, receive);
    return () => FORWARDED_SIGNALS.forEach((signal) => process.off(signal, receive));
  }

  connect(): ReturnType<Host['connect']> {
    // The client has gone, so no answer is owed.
    process.stdout.on('error', () => this.exitWith(0));
    return { input: process.stdin, output: process.stdout };
  }

  private readonly interrupt = (signal: keyof typeof EXIT_CODES): void => this.exitWith(EXIT_CODES[signal]);

  private exitWith(code: number): void {
    this.exitCode ??= code;
    this.controller().abort();
    this.update();
  }

  private update(): void {
    if (this.isExiting() && this.delays === 0) {
      this.folders.forEach(removeTree);
      if (this.exitCode !== 0) writeAll(2, 'ethos: interrupted\n');
      process.exit(this.exitCode);
    }
    // Without a listener a signal ends the process at once, even in the middle of synchronous work.
    const needsCleanUp = this.delays > 0 || this.folders.size > 0;
    if (needsCleanUp === this.isListening) return;
    this.isListening = needsCleanUp;
    for (const signal of Object.keys(EXIT_CODES)) process[needsCleanUp ? 'on' : 'off'](signal, this.interrupt);
  }
}
