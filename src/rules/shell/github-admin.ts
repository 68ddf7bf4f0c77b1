import { parseOptions } from '../../system/options.ts';
import { wildcard } from '../../system/wildcards.ts';
import type { Hit, Rule } from '../rule.ts';

const SPEC =
  'b|body= t|subject= title= F|body-file= R|repo= A|author-email= S|search= notes= comment= X|method= H|header= q|jq= field= raw-field=';
const PROTECTION = /\/branches\/.+\/protection\b|\/rulesets\/./;

export const githubAdmin: Rule = {
  id: 'shell.github_admin',
  call: ({ runs, bundle }) =>
    runs.flatMap(({ program, args }): Hit[] => {
      if (program !== 'gh') return [];
      const options = parseOptions(args, SPEC);
      if (options.has('help', 'h')) return [];
      if (options.has('admin') && !/^(?:false|f|0)$/i.test(options.value('admin') ?? ''))
        return [{ message: 'gh --admin would skip the reviews and checks that the branch requires' }];
      const method = options.value('method')?.toUpperCase();
      const isDelete = method === 'DELETE';
      const isForced = method === 'PATCH' && args.some((arg) => /(?:^|^-[fF]|=)force=true$/.test(arg));
      if (options.operands[0] !== 'api' || !(isDelete || isForced)) return [];
      return options.operands.flatMap((operand) => {
        if (isDelete && PROTECTION.test(operand))
          return { message: "this would remove a branch's protection on GitHub" };
        const branch = /\/git\/refs\/heads\/(.+)/.exec(operand)?.[1];
        return branch && bundle.protectedBranches.some((name) => wildcard(name).test(branch))
          ? { message: `this would ${isDelete ? 'delete' : 'overwrite'} the protected branch ${branch} on GitHub` }
          : [];
      });
    }),
};
