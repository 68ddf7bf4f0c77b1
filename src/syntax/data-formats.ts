// Finds the first syntax error in JSON, YAML or TOML. Each parser loads only when a file needs it.
import { positionAt } from '../system/text.ts';
import { documentData } from '../system/yaml-data.ts';

export interface SyntaxFault {
  message: string;
  line: number;
  column: number;
}

export async function jsonFault(text: string, allowComments: boolean): Promise<SyntaxFault | undefined> {
  let message: string;
  try {
    JSON.parse(text);
    return undefined;
  } catch {
    // Node's own message may quote the file, secrets included.
    message = 'unexpected character';
  }
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let offset: number | undefined;
  const onError = (code: Parameters<typeof printParseErrorCode>[0], at: number): void => {
    if (offset === undefined)
      [offset, message] = [
        at,
        printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase(),
      ];
  };
  try {
    visit(
      text,
      { onError },
      { disallowComments: !allowComments, allowTrailingComma: allowComments, allowEmptyContent: allowComments },
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (offset === undefined) [offset, message] = [text.trimEnd().length, 'brackets are nested too deeply'];
  }
  return offset === undefined && allowComments ? undefined : { message, ...positionAt(text, offset ?? 0) };
}

/** The data of a single YAML or JSON document. Undefined when it does not parse. */
export async function yamlData(text: string): Promise<unknown> {
  const { parseDocument } = await import('yaml');
  return documentData(parseDocument(text, { uniqueKeys: false, merge: true, logLevel: 'error' }));
}

export async function yamlFault(text: string): Promise<SyntaxFault | undefined> {
  const { parseAllDocuments } = await import('yaml');
  // The failsafe schema accepts every tag, such as CloudFormation's `!Ref`.
  const documents = parseAllDocuments(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const error = documents.flatMap(({ errors }) => errors)[0];
  return error && { message: error.message, ...positionAt(text, error.pos[0]) };
}

export async function tomlFault(text: string): Promise<SyntaxFault | undefined> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    parse(text, { integersAsBigInt: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return {
      message: error.message.replace(/^Invalid TOML document: |\n[^]*/g, ''),
      line: error.line,
      column: error.column,
    };
  }
}
