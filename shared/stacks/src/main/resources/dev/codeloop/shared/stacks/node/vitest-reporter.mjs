// Vitest loads reporters through Vite, which would make a second copy of the class and its state.
export default globalThis[Symbol.for('codeloop.vitest')];
