// Draws a shell session as a terminal window in SVG.
import type { Step } from './shell-session.ts';

const COLUMNS = 104;
const CHARACTER_WIDTH = 8.45;
const LINE_HEIGHT = 20;
const MARGIN = 20;
const TITLE_BAR_HEIGHT = 36;

const STYLE = `text { font: 14px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; fill: #c9d1d9; white-space: pre }
.command { fill: #79c0ff; font-weight: bold } .comment { fill: #8b949e } .refusal { fill: #ff7b72 }`;

/** As in "ethos denied this: …", "app.js:1:1: error: …" and "ethos: 1 error". */
const REFUSAL = /^ethos denied|: error: |^ethos: \d+ error/;
/** As much of a line as fits in the window, up to a space if it has one. */
const FITTING_PART = new RegExp(`.{1,${COLUMNS}}(?: |$)|.{${COLUMNS}}`, 'g');

interface Line {
  text: string;
  kind: 'command' | 'comment' | 'refusal' | 'output';
}

function linesOf({ command, output }: Step): Line[] {
  const typed = command
    .split('\n')
    .map((text): Line => (text.startsWith('#') ? { text, kind: 'comment' } : { text: `$ ${text}`, kind: 'command' }));
  const printed = output
    .trimEnd()
    .split('\n')
    .map((text): Line => ({ text, kind: REFUSAL.test(text) ? 'refusal' : 'output' }));
  return [...typed, ...printed, { text: '', kind: 'output' }];
}

function wrap({ text, kind }: Line): Line[] {
  return (text.match(FITTING_PART) ?? ['']).map((part) => ({ text: part.trimEnd(), kind }));
}

const escapeXml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function terminalSvg(steps: Step[]): string {
  const lines = steps.flatMap(linesOf).flatMap(wrap);
  const width = Math.ceil(COLUMNS * CHARACTER_WIDTH) + 2 * MARGIN;
  const height = TITLE_BAR_HEIGHT + lines.length * LINE_HEIGHT;
  const buttons = ['#ff5f56', '#ffbd2e', '#27c93f'].map(
    (colour, index) => `<circle cx="${MARGIN + 6 + index * 20}" cy="20" r="6" fill="${colour}"/>`,
  );
  const texts = lines.flatMap(({ text, kind }, index) => {
    const y = TITLE_BAR_HEIGHT + (index + 1) * LINE_HEIGHT;
    return text ? [`<text x="${MARGIN}" y="${y}" class="${kind}">${escapeXml(text)}</text>`] : [];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" xml:space="preserve">`,
    `<style>${STYLE}</style>`,
    `<rect width="${width}" height="${height}" rx="8" fill="#0d1117"/>`,
    ...buttons,
    ...texts,
    '</svg>\n',
  ].join('\n');
}
