// The facts in policy/places.yaml, which the gate needs to run a program in the checkout or in a copy of it.
import type { PlaceFacts } from './policy-schemas/places.ts';
import { shippedData } from './shipped.ts';

export const placeFacts = (): PlaceFacts => shippedData('policy/places.yaml') as PlaceFacts;
