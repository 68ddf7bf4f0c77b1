import type { Rule } from '../rule.ts';
import { allowedDomains } from './allowed-domains.ts';
import { mcpTools } from './mcp-tools.ts';

export const AGENT_RULES: Rule[] = [allowedDomains, mcpTools];
