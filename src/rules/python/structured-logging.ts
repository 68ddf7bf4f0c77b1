import { argumentsOf } from '../../syntax/python.ts';
import { fieldText } from '../../syntax/search.ts';
import { anyOf, isPythonOutsideTests, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

interface Options {
  methods: string[];
  logger_names: string[];
  exempt_kwargs: string[];
}

export const structuredLogging: Rule<Options> = {
  id: 'python.structured_logging',
  applies: isPythonOutsideTests,
  file(file, { methods, logger_names, exempt_kwargs }) {
    const callee = String.raw`\b${anyOf(logger_names)}\s*\.\s*${anyOf(methods.filter((name) => name !== 'exception'))}`;
    return judgeNodes(file, new RegExp(String.raw`${callee}\s*\(`, 'g'), ['call'], (call) => {
      const name = new RegExp(`${callee}$`).exec(fieldText(call, 'function'))?.[0];
      if (!name) return undefined;
      const { positional, keywords } = argumentsOf(call);
      if (positional.length > 1) return `${name}() formats values into its message`;
      return [...keywords.keys()].every((key) => exempt_kwargs.includes(key)) && `${name}() has no context as keywords`;
    });
  },
};
