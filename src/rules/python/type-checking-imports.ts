import { fieldText } from '../../syntax/search.ts';
import { anyOf, isPythonOutsideTests, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

export const typeCheckingImports: Rule<{ type_checking_names: string[]; future_import_name: string }> = {
  id: 'python.type_checking_imports',
  applies: isPythonOutsideTests,
  file: (file, { type_checking_names: names, future_import_name: future }) =>
    judgeNodes(
      file,
      new RegExp(String.raw`\b(?:__future__|${anyOf(names)})\b`, 'g'),
      ['future_import_statement', 'import_from_statement', 'if_statement', 'elif_clause'],
      (node) => {
        if (!node.type.includes('import')) {
          // `(typing.TYPE_CHECKING)` counts as `TYPE_CHECKING`.
          const condition = fieldText(node, 'condition').replace(/^\(*(?:typing\.)?|\)*$/g, '');
          return names.includes(condition) && `code under "if ${condition}" never runs`;
        }
        const imported = node.childrenForFieldName('name').map((name) => fieldText(name, 'name') || name.text);
        if (node.type === 'future_import_statement')
          return imported.includes(future) && `${future} is imported from __future__`;
        const isTyping = fieldText(node, 'module_name') === 'typing';
        return imported.map((name) => isTyping && names.includes(name) && `${name} is imported from typing`);
      },
    ),
};
