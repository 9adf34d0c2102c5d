import assert from 'node:assert/strict';
import test from 'node:test';
import { total } from '../src/cart.js';

test('several lines add up', () => {
  assert.equal(total([{ cents: 199, quantity: 2 }, { cents: 50, quantity: 4 }]), 598);
});
