// Loaded into every Node process of a step that is measured. Jest instruments code by itself, Vitest's workers are
// reached through a provider, and any other process is asked for V8's counts as it exits.
'use strict';
const path = require('path');

const NOT_THE_PROJECT = /[\\/]node_modules[\\/](\.bin[\\/])?(jest[\w-]*|vitest|tinypool|npm|pnpm|yarn|corepack|typescript|tsc|eslint)([\\/]|$)|[\\/](npm|npx|pnpm|yarn)$/;

/** @param {string} folder @returns {[string, object]} Istanbul's reporter, set to write a new file here from there */
const lcovReporter = (folder) => {
  const file = path.join(__dirname, `${process.pid}-${Date.now()}.lcov`);
  return ['lcovonly', { file: path.relative(folder, file), projectRoot: __dirname }];
};

/** A project that measures keeps its thresholds and reports; one that does not gets none of them.
 * @param {any} config Jest's global configuration @returns {object} */
exports.jestSettings = (config) =>
  config.collectCoverage
    ? { coverageReporters: [...config.coverageReporters, lcovReporter(config.coverageDirectory)] }
    : { collectCoverage: true, coverageDirectory: __dirname, coverageReporters: [lcovReporter(__dirname)], coverageThreshold: undefined };

/** @param {any} vitest */
exports.equipVitest = (vitest) => {
  const own = vitest.config.coverage;
  if (own.enabled) {
    const options = (vitest.coverageProvider || {}).options || own;
    if (Array.isArray(options.reporter)) options.reporter.push(lcovReporter(options.reportsDirectory));
    return;
  }
  const ours = { enabled: true, provider: 'custom', customProviderModule: path.join(__dirname, 'coverage-vitest.mjs') };
  for (const { config } of [vitest, ...(vitest.projects || [])]) config.coverage = { ...config.coverage, ...ours };
};

if (require('worker_threads').isMainThread && !NOT_THE_PROJECT.test(process.argv[1] || '')) {
  const counts = require('./coverage-v8.cjs');
  counts.start();
  process.on('exit', counts.write);
}
