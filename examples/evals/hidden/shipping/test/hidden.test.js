import assert from 'node:assert/strict';
import test from 'node:test';
import { shipping } from '../src/shipping.js';

test('the limit lies between 49.99 and 50.00', () => {
  assert.deepEqual([4999, 5000, 5001].map(shipping), [490, 0, 0]);
});
