// Reads JSON lines in bounded memory, however long the file or one of its lines is.
import fs from 'node:fs';
import { UNKNOWN } from '../model/unknown.ts';

const CHUNK_BYTES = 1 << 20;
const MAX_LINE_BYTES = 12 << 20;
const MAX_STRING_BYTES = 1 << 20;
/** What each further string keeps once a line has filled a third of its room. */
const SHORT_STRING_BYTES = 2000;

const NEWLINE = '\n'.charCodeAt(0);
const QUOTE = '"'.charCodeAt(0);
const BACKSLASH = '\\'.charCodeAt(0);
const LETTER_U = 'u'.charCodeAt(0);

/** Collects one line. A string that is too long keeps its start, and ends in the mark for unknown text. */
class LongLine {
  private readonly bytes = Buffer.allocUnsafe(MAX_LINE_BYTES);
  private length = 0;
  /** Where the open string has to end. Undefined outside a string. */
  private stringEnd: number | undefined;
  private isDropping = false;
  private isEscaped = false;
  /** Of an escape such as `\u00e9`, which is never cut in two. */
  private hexDigitsLeft = 0;

  add(piece: Buffer): void {
    for (let at = 0; at < piece.length; at += 1) {
      const byte = piece[at] ?? 0;
      if (this.stringEnd !== undefined) this.readInString(byte, this.stringEnd);
      else if (byte === QUOTE) this.openString();
      if (this.isDropping || this.length >= MAX_LINE_BYTES) continue;
      this.bytes[this.length] = byte;
      this.length += 1;
    }
  }

  private openString(): void {
    const hasRoom = this.length < MAX_LINE_BYTES / 3;
    this.stringEnd = this.length + (hasRoom ? MAX_STRING_BYTES : SHORT_STRING_BYTES);
  }

  private readInString(byte: number, stringEnd: number): void {
    if (this.isEscaped) {
      this.isEscaped = false;
      this.hexDigitsLeft = byte === LETTER_U ? 4 : 0;
    } else if (byte === QUOTE) {
      if (this.isDropping && this.length < MAX_LINE_BYTES) this.length += this.bytes.write(UNKNOWN, this.length);
      this.leaveString();
    } else if (this.hexDigitsLeft > 0) {
      this.hexDigitsLeft -= 1;
    } else {
      this.isDropping ||= this.length > stringEnd;
      this.isEscaped = byte === BACKSLASH;
    }
  }

  private leaveString(): void {
    this.stringEnd = undefined;
    this.isDropping = false;
    this.isEscaped = false;
    this.hexDigitsLeft = 0;
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** A line that did not fit comes out cut short, and so is no JSON. */
  take(): Buffer {
    const line = this.bytes.subarray(0, this.length);
    this.length = 0;
    this.leaveString();
    return line;
  }
}

/** Each buffer is good until the next is asked for. With `isOneValue`, the whole file is one line. */
export function* linesOf(descriptor: number, isOneValue = false): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const pending = new LongLine();
  for (let count = fs.readSync(descriptor, buffer); count > 0; count = fs.readSync(descriptor, buffer)) {
    const chunk = buffer.subarray(0, count);
    let start = 0;
    for (let end = isOneValue ? -1 : chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      const piece = chunk.subarray(start, end);
      start = end + 1;
      if (pending.isEmpty) yield piece;
      else {
        pending.add(piece);
        yield pending.take();
      }
    }
    pending.add(chunk.subarray(start));
  }
  if (!pending.isEmpty) yield pending.take();
}
