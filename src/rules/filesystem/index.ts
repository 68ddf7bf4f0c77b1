import type { Rule } from '../rule.ts';
import { caseCollision } from './case-collision.ts';
import { generatedFile } from './generated-file.ts';
import { largeFiles } from './large-files.ts';
import { licenseHeader } from './license-header.ts';
import { lineLimits } from './line-limits.ts';
import { outsideDelete, outsideWrite } from './outside.ts';
import { piiScrubber } from './pii-scrubber.ts';
import { protectedBranchWrite } from './protected-branch-write.ts';
import { protectedPath } from './protected-path.ts';
import { requiredIgnores } from './required-ignores.ts';
import { secretRead } from './secret-read.ts';
import { shebangs } from './shebangs.ts';

export const FILESYSTEM_RULES: Rule[] = [
  protectedPath,
  generatedFile,
  outsideDelete,
  outsideWrite,
  protectedBranchWrite,
  secretRead,
  largeFiles,
  caseCollision,
  lineLimits,
  shebangs,
  requiredIgnores,
  piiScrubber,
  licenseHeader,
];
