import { stringValue } from '../../syntax/python.ts';
import { enclosing, fieldText } from '../../syntax/search.ts';
import { placeOf } from '../../syntax/trees.ts';
import { oneLine } from '../../system/text.ts';
import { isPythonOutsideTests, judgeNodes, pathHasAny } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

interface Options {
  module_name: string;
  central_paths: string[];
  migration_markers: string[];
  exempt_paths: string[];
  min_string_length: number;
  error_context_keywords: string[];
}

/** Each shape below has one of these, so a file without any needs no parse. */
const SQL_WORDS =
  /\b(?:select|insert|delete|update|create|alter|drop|truncate|grant|revoke|level|set|load|execute|values|exists|where|match|merge|return\s+id)\b|\$\d/gi;

/** Queries, definitions, rights, PostgreSQL's clauses and parameters, and Cypher. */
const SQL_SHAPES = [
  /\bSELECT .{1,2000}? FROM\b|\bINSERT INTO\b|\bDELETE FROM\b|\bUPDATE \S+(?: (?:AS )?\w+)? SET\b/i,
  /\b(?:CREATE|ALTER|DROP) (?:OR REPLACE |UNIQUE |TEMP(?:ORARY)? |MATERIALIZED )*(?:TABLE|INDEX|VIEW|SCHEMA|DATABASE|EXTENSION|FUNCTION|PROCEDURE|TRIGGER|SEQUENCE|POLICY|ROLE|TYPE|GRAPH)\b/i,
  /\bTRUNCATE \w|\b(?:GRANT|REVOKE) .{1,200}? ON\b|\bROW LEVEL SECURITY\b|\bSET (?:LOCAL|SEARCH_PATH)\b/i,
  /\bLOAD '|\bEXECUTE format\b|\bVALUES ?\(|\bIF (?:NOT )?EXISTS\b|\bWHERE [\w."]+ ?(?:[=<>]|!=)|[=<>(,] ?\$\d+\b|\b(?:LIMIT|OFFSET|LIKE|SELECT) \$\d/i,
  /\b(?:CREATE|MATCH|MERGE) ?\(|\bRETURN id\(/i,
];

export const sqlCentralization: Rule<Options> = {
  id: 'python.sql_centralization',
  applies: (path, { central_paths, migration_markers, exempt_paths }) =>
    isPythonOutsideTests(path) && !pathHasAny(path, [...central_paths, ...migration_markers, ...exempt_paths]),
  file(file, { module_name, central_paths, min_string_length, error_context_keywords }) {
    const home = module_name || central_paths.join(' or ') || 'one module';
    const seen = new Set<number>();
    return judgeNodes(file, SQL_WORDS, ['string'], (part) => {
      const literal = part.parent?.type === 'concatenated_string' ? part.parent : part;
      const isDocstring = literal.parent?.type === 'expression_statement';
      if (seen.has(literal.id) || isDocstring) return undefined;
      seen.add(literal.id);
      const text = oneLine(stringValue(literal)?.replace(/\\[nrt]/g, ' ') ?? '');
      if (text.length < min_string_length || !SQL_SHAPES.some((shape) => shape.test(text))) return undefined;
      if (error_context_keywords.includes(fieldText(enclosing(literal, ['keyword_argument']), 'name')))
        return undefined;
      return { message: `this SQL belongs in ${home}`, key: text, ...placeOf(literal) };
    });
  },
};
