// The checks of the AI review.

/** The family of the review's rule ids. In a principle's `enforced_by`, it asks for a review of that principle. */
export const REVIEW = 'review';
export const isReviewRule = (id: string): boolean => `${id}.`.startsWith(`${REVIEW}.`);

/** Set for every agent that ethos starts, so that it cannot start another. */
export const HEADLESS_VARIABLE = 'ETHOS_HEADLESS';

/** Where a prompt takes the files. */
export const PLACEHOLDER = '{code_content}';

/** The value of `review.engine` that is no agent. */
export const API_ENGINE = 'api';

/** Each runs the checks of those before it too. */
export const CHANGE_PROFILES = ['patch', 'normal', 'structural', 'api', 'heavy', 'audit'] as const;
export type ChangeProfile = (typeof CHANGE_PROFILES)[number];

export interface ReviewCheck {
  name: string;
  description: string;
  /** The file that defines it. */
  source: string;
  mode: 'block' | 'warn' | 'off';
  /** The smallest profile that runs it. */
  from: ChangeProfile;
  /** `files` judges each file by itself. `change` sees the differences of all its files together. */
  scope: 'files' | 'change';
  selects: (path: string, firstLine: string) => boolean;
  batchSize: number;
  maxFileKb: number;
  principle_ids: string[];
  /** Holds the PLACEHOLDER once. */
  prompt: string;
}

export const ruleOfCheck = ({ name }: Pick<ReviewCheck, 'name'>): string => `${REVIEW}.${name}`;
