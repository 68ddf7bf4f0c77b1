import { API_ENGINE } from '../model/review.ts';
import { HEADLESS_AGENTS } from '../providers/all.ts';

export const ENGINES = [API_ENGINE, ...HEADLESS_AGENTS] as const;
export type EngineName = (typeof ENGINES)[number];
