// Hides secrets in text that ethos prints, stores or sends.
const PRIVATE_KEY = /-{4,5} ?BEGIN [A-Z0-9 ]*PRIVATE KEY[^]*?(?:PRIVATE KEY(?: BLOCK)? ?-{4,5}(?<=END [^\n]*)|$)/g;

export function redact(text: string): string {
  return text.replace(PRIVATE_KEY, '[redacted]');
}
