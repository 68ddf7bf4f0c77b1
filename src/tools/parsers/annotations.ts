// GitHub's workflow commands, which several tools can print: `::error file=a.js,line=2,col=7,title=code::message`.
import { diagnosticOf, type Diagnostic } from './parser.ts';

const unescaped = (text: string): string => text.replace(/%(?:25|0A|0D|3A|2C)/g, decodeURIComponent);

export function annotations(output: string): Diagnostic[] {
  return [...output.matchAll(/^::(error|warning|notice) (.*?)::(.*)/gm)].map(([, level, list = '', message = '']) => {
    const [file, line, column, code] = ['file', 'line', 'col', 'title'].map((name) =>
      unescaped(new RegExp(`(?:^|,)${name}=([^,]*)`).exec(list)?.[1] ?? ''),
    );
    return diagnosticOf({ file, line, column, code, level, message: unescaped(message) });
  });
}
