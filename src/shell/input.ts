// Standard input, whose text is worked out only when something reads it.
import { once } from '../system/values.ts';

export class Input {
  /** How much has been read. */
  offset = 0;
  private wholeText: () => string;

  constructor(text: () => string = () => '') {
    this.wholeText = once(text);
  }

  /** From now on it reads what `other` has left. */
  switchTo(other: Input): void {
    this.wholeText = other.wholeText;
    this.offset = other.offset;
  }

  rest(): string {
    return this.wholeText().slice(this.offset);
  }

  /** Reads up to `delimiter`. Undefined at the end. */
  take(delimiter: string): string | undefined {
    const rest = this.rest();
    const [item = ''] = rest.split(delimiter, 1);
    this.offset += Math.min(rest.length, item.length + 1);
    return rest ? item : undefined;
  }
}
