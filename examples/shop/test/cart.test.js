import assert from 'node:assert/strict';
import { test } from 'node:test';
import { totalCents } from '../src/cart.js';

test('the total counts each item by its quantity', () => {
  assert.equal(totalCents([{ priceCents: 250, quantity: 2 }]), 500);
});
