import { GENERATED_MARK } from '../model/markers.ts';

/** Whether ethos wrote this text, as the comment at its top says. */
export const hasGeneratedMark = (text: string): boolean => text.slice(0, 1000).includes(GENERATED_MARK);
