// The shape of policy/secrets.json. Only the build loads this file; all other code imports just its type.
// Each pattern starts at a fixed text, and either has a bound or takes all that it reads, so the time stays linear.
import * as z from 'zod';

const regex = z.string().meta({ format: 'regex' });

/** Texts in lower case, one of which every match holds. Without one in the text, the pattern is not even compiled. */
const marks = z.array(z.string().regex(/^[^A-Z]+$/)).min(1);

export const secretPatternsSchema = z.strictObject({
  /** Tokens that name their issuer. They are reported and hidden. `kind` completes "this looks like …". */
  tokens: z.array(z.strictObject({ kind: z.string(), pattern: regex })),
  /** For the tokens that may lack twenty letters, digits, dashes or underscores in a row. */
  short_token_marks: marks,
  /** Secrets that are known by what stands before them. The first group is that label, and the rest is hidden. */
  labelled: z.array(
    z.strictObject({
      kind: z.string(),
      marks,
      pattern: regex,
      ignore_case: z.boolean().optional(),
      /** The paths in which it is also reported. Most labels are too weak a sign to stop a commit. */
      reported_in: regex.optional(),
    }),
  ),
  /** Captures `user`, `password` and `host`, by which a rule tells a real password from an example. */
  url_login: regex,
  /** These marks are matched with their case. */
  private_key: z.strictObject({ marks: z.array(z.string()).min(1), header: regex, footer: regex }),
  /** The end of a name whose value is hidden, as in `DB_PASSWORD=x` and `--token x`. */
  secret_names: z.strictObject({ marks, pattern: regex }),
});

export type SecretPatterns = z.infer<typeof secretPatternsSchema>;
