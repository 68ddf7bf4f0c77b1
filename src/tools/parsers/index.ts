import { actionlint } from './actionlint.ts';
import { biome } from './biome.ts';
import { eslint } from './eslint.ts';
import { goVet } from './go-vet.ts';
import { gofmt } from './gofmt.ts';
import { golangciLint } from './golangci-lint.ts';
import { hadolint } from './hadolint.ts';
import { mypy } from './mypy.ts';
import type { Parser } from './parser.ts';
import { prettier } from './prettier.ts';
import { pylint } from './pylint.ts';
import { pyright } from './pyright.ts';
import { ruff } from './ruff.ts';
import { sarif } from './sarif.ts';
import { shellcheck } from './shellcheck.ts';
import { text } from './text.ts';
import { tsc } from './tsc.ts';
import { vulture } from './vulture.ts';
import { yamllint } from './yamllint.ts';

/** By the name of the tool. Where two can read the same line of unknown output, the earlier one gets it. */
export const PARSERS: Record<string, Parser> = {
  sarif,
  pylint,
  ruff,
  'ruff-format': ruff,
  pyright,
  mypy,
  vulture,
  tsc,
  yamllint,
  eslint,
  biome,
  shellcheck,
  actionlint,
  hadolint,
  'golangci-lint': golangciLint,
  'go-vet': goVet,
  prettier,
  gofmt,
  text,
};
