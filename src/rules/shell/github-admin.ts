import { parseOptions } from '../../system/options.ts';
import { isProtectedBranch, type Call } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';

/** The options that take a value, so that `--body --admin` is not read as two. */
const GH_OPTIONS =
  'b|body= t|subject= title= F|body-file= R|repo= A|author-email= S|search= notes= comment= X|method= H|header= q|jq= field= raw-field=';
const PROTECTION_ENDPOINT = /\/branches\/.+\/protection\b|\/rulesets\/./;

/** Captures the branch. */
const BRANCH_ENDPOINT = /\/git\/refs\/heads\/(.+)/;
/** As in `-F force=true`, `-Fforce=true` and `--field=force=true`. */
const FORCE_FIELD = /(?:^|^-[fF]|=)force=true$/;

function hitsOf(args: string[], call: Call): Hit[] {
  const options = parseOptions(args, GH_OPTIONS);
  if (options.has('help', 'h')) return [];
  const isAdmin = options.has('admin') && !/^(?:false|f|0)$/i.test(options.value('admin') ?? '');
  if (isAdmin) return [{ message: 'gh --admin would skip the reviews and checks that the branch requires' }];
  const method = options.value('method')?.toUpperCase();
  const isDelete = method === 'DELETE';
  const isForced = method === 'PATCH' && args.some((arg) => FORCE_FIELD.test(arg));
  if (options.operands[0] !== 'api' || !(isDelete || isForced)) return [];
  return options.operands.flatMap((endpoint) => {
    if (isDelete && PROTECTION_ENDPOINT.test(endpoint))
      return { message: "this would remove a branch's protection on GitHub" };
    const branch = BRANCH_ENDPOINT.exec(endpoint)?.[1];
    if (!branch || !isProtectedBranch(call, branch)) return [];
    return { message: `this would ${isDelete ? 'delete' : 'overwrite'} the protected branch ${branch} on GitHub` };
  });
}

export const githubAdmin: Rule = {
  id: 'shell.github_admin',
  call: (call) => call.runs.filter(({ program }) => program === 'gh').flatMap(({ args }) => hitsOf(args, call)),
};
