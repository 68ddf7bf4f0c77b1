// Reads JSON lines in bounded memory, however long the file or one of its lines is.
import fs from 'node:fs';
import { UNKNOWN } from '../model/unknown.ts';

const CHUNK = 1 << 20;
const MOST_LINE = 12 << 20;
const MOST_STRING = 1 << 20;
/** What each further string keeps once a line has filled a third of its room. */
const SHORT_STRING = 2000;
const [NEWLINE, QUOTE, BACKSLASH, LETTER_U] = [10, 34, 92, 117];

/** Collects one line. A string that is too long keeps its start, and ends in the mark for unknown text. */
class LongLine {
  private readonly bytes = Buffer.allocUnsafe(MOST_LINE);
  private length = 0;
  /** Where the open string has to end. Undefined outside a string. */
  private limit: number | undefined;
  private isDropping = false;
  private isEscaped = false;
  private digitsLeft = 0;

  add(piece: Buffer): void {
    for (let at = 0; at < piece.length; at += 1) {
      const byte = piece[at] ?? 0;
      if (this.limit === undefined) {
        if (byte === QUOTE) this.limit = this.length + (this.length < MOST_LINE / 3 ? MOST_STRING : SHORT_STRING);
      } else if (this.isEscaped) {
        this.isEscaped = false;
        this.digitsLeft = byte === LETTER_U ? 4 : 0;
      } else if (byte === QUOTE) {
        if (this.isDropping && this.length < MOST_LINE) this.length += this.bytes.write(UNKNOWN, this.length);
        [this.limit, this.isDropping, this.digitsLeft] = [undefined, false, 0];
      } else if (this.digitsLeft > 0) this.digitsLeft -= 1;
      else {
        this.isDropping ||= this.length > this.limit;
        this.isEscaped = byte === BACKSLASH;
      }
      if (!this.isDropping && this.length < MOST_LINE) this.bytes[this.length++] = byte;
    }
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** A line that did not fit comes out cut short, and so is no JSON. */
  take(): Buffer {
    const line = this.bytes.subarray(0, this.length);
    [this.length, this.limit, this.isDropping, this.isEscaped, this.digitsLeft] = [0, undefined, false, false, 0];
    return line;
  }
}

/** Each buffer is good until the next is asked for. With `isOneValue`, the whole file is one line. */
export function* linesOf(descriptor: number, isOneValue = false): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK);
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
