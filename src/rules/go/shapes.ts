// What the rules for Go know of its files and syntax trees.
import { isGo } from '../code/sources.ts';

export const FUNCTIONS = ['function_declaration', 'method_declaration', 'func_literal'];

export const isGoTest = (path: string): boolean => path.endsWith('_test.go') && isGo(path);

/** Ginkgo's containers and specs. An F before the name focuses one, and an X or a P skips it. */
export const GINKGO = '(?:Describe|DescribeTable|Context|When|It|Specify|Entry)';
