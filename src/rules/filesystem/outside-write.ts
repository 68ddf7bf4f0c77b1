import type { Rule } from '../rule.ts';
import { outsideHits, type OutsideOptions } from './outside.ts';

export const outsideWrite: Rule<OutsideOptions> = {
  id: 'filesystem.outside_write',
  call(call, options) {
    const changes = call.files.filter(({ kind }) => kind !== 'read' && kind !== 'delete');
    return outsideHits(call, outsideWrite.id, options, changes);
  },
};
