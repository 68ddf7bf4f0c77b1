import { positionAt } from '../../system/text.ts';
import { whitespaceRule } from './whitespace-rule.ts';

export const lineEndings = whitespaceRule({
  id: 'format.line_endings',
  // Windows programs need, or keep writing, CRLF in these.
  spares: /\.(?:bat|cmd|ps[dm]?1|vb[sp]?|bas|cls|frm|reg|inf|rc|iss|sln|\w+proj|vcxproj\.filters|ds[pw]|resx)$/i,
  find(text) {
    const first = text.indexOf('\r\n');
    return first < 0 ? [] : [{ message: 'lines end in CRLF instead of LF', ...positionAt(text, first), key: 'crlf' }];
  },
  fix: (text) => text.replace(/(?<!\r)\r+\n/g, '\n'),
});
