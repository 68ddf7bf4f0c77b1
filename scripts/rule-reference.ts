// The text of docs/rules.md.
import { isMap, parseDocument } from 'yaml';
import { placesOf } from '../src/compile/overview.ts';
import { ruleCatalog, type CatalogRule } from '../src/source/catalog.ts';
import { shippedData, shippedFiles } from '../src/source/shipped.ts';
import { readPackageFile } from '../src/system/package.ts';
import { compareText, groupBy } from '../src/system/values.ts';

const INTRODUCTION = `# Built-in rules

<!-- Written by "npm run derive" from policy/rules/. -->

A \`standard\` rule is on by default, a \`strict\` one in that profile, and an \`opt-in\` one only when you turn it on. Set any
to \`block\`, \`warn\` or \`off\` in \`repo_config.yaml\`, where its id is its path; see [configuration](configuration.md).
\`ethos explain RULE\` shows how it is set in your repository.`;

/** The options as the catalog writes them, since their comments are their documentation. */
function optionsText(id: string): string | undefined {
  const file = shippedFiles('policy/rules').find((each) => Object.hasOwn(shippedData(each), id)) ?? '';
  const text = readPackageFile(file);
  const node = parseDocument(text).getIn([id, 'options']);
  if (!isMap(node) || !node.range || node.items.length === 0) return undefined;
  // The node starts at the first option, after any comment above it.
  const keyLine = '\n  options:';
  const start = text.lastIndexOf(keyLine, node.range[0]) + keyLine.length;
  return text.slice(start, node.range[1]).replace(/^ {4}/gm, '').trim();
}

function entryOf(
  id: string,
  { tier, mode, group, summary, details, advice, needs_principle: needed }: CatalogRule,
): string {
  const options = optionsText(id);
  const facts = [
    `- Tier: ${tier}${needed ? `, for an ethos with the principle \`${needed}\`` : ''}; ${mode ? 'warns' : 'blocks'}`,
    `- Runs at: ${placesOf(id).join(', ')}${group ? ` (group \`${group}\`)` : ''}`,
    `- Repair: ${advice}`,
    `- Options: ${options ? 'these, with their defaults' : 'none'}`,
  ];
  const description = details ? `${summary} ${details}` : summary;
  return [`### ${id}`, description, facts.join('\n'), ...(options ? [`\`\`\`yaml\n${options}\n\`\`\``] : [])].join(
    '\n\n',
  );
}

export function ruleReference(): string {
  const rules = Object.entries(ruleCatalog()).sort(([a], [b]) => compareText(a, b));
  const families = [...groupBy(rules, ([id]) => id.split('.')[0])].flatMap(([family, members]) => [
    `## ${family}`,
    ...members.map(([id, rule]) => entryOf(id, rule)),
  ]);
  return `${[INTRODUCTION, ...families].join('\n\n')}\n`;
}
