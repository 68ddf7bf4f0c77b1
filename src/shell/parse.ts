import { parse } from 'unbash';

type ParsedCommand = ReturnType<typeof parse>['commands'][number]['command'];

/** For text that ethos has put together so that it is one command. */
export const parseCommand = (text: string): ParsedCommand | undefined => parse(text).commands[0]?.command;
