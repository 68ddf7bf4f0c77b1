// Says which programs a shell command would run.
import { forEachChild, parse, type SyntaxNode } from 'unbash';

export function programsOf(command: string): string[][] {
  const programs: string[][] = [];
  const visit = (node: SyntaxNode): void => {
    if (node.type === 'Command' && node.name)
      programs.push([node.name.value, ...node.args.map((arg) => (arg.type === 'Word' ? arg.value : arg.text))]);
    forEachChild(node, visit);
  };
  visit(parse(command));
  return programs;
}
