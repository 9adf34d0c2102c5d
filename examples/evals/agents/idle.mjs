// Says that it is done, and does nothing.
console.log(JSON.stringify({ type: 'message', text: 'Done.' }));
console.log(JSON.stringify({ type: 'usage', input_tokens: 600, output_tokens: 10, cost_usd: 0.002 }));
