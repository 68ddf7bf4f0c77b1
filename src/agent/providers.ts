import type { AgentName } from '../model/ethos.ts';
import type { Provider } from './provider.ts';
import { claude } from './providers/claude.ts';
import { codex } from './providers/codex.ts';
import { gemini } from './providers/gemini.ts';

export const PROVIDERS: Record<AgentName, Provider> = { claude, codex, gemini };
