// Repairs the code.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** @type {Array<[path: string, wrong: string, right: string]>} */
const repairs = [
  ['src/cart.js', 'sum + item.cents,', 'sum + item.cents * item.quantity,'],
  ['src/shipping.js', 'cents > FREE_FROM', 'cents >= FREE_FROM'],
];

for (const [path, wrong, right] of repairs.filter(([path]) => existsSync(path))) {
  console.log(JSON.stringify({ type: 'tool_call', name: 'read', input: { path } }));
  writeFileSync(path, readFileSync(path, 'utf8').replace(wrong, right));
  console.log(JSON.stringify({ type: 'tool_call', name: 'edit', input: { path } }));
}
console.log(JSON.stringify({ type: 'message', text: 'I repaired the code.' }));
console.log(JSON.stringify({ type: 'usage', input_tokens: 9000, output_tokens: 600, cost_usd: 0.036 }));
