// Parses single commands that ethos has put together.
import { parse } from 'unbash';

type ParsedCommand = ReturnType<typeof parse>['commands'][number]['command'];

/** The first command in `text`. */
export const parseCommand = (text: string): ParsedCommand | undefined => parse(text).commands[0]?.command;
