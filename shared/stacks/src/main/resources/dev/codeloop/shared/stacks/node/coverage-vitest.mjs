// A coverage provider for Vitest that needs no package. Each worker writes its own lines, so nothing is left to report.
import { createRequire } from 'node:module';

const counts = createRequire(`${process.env.CODELOOP_NODE_COVERAGE}/`)('./coverage-v8.cjs');
const nothing = () => {};
let options;

export default {
  startCoverage: counts.start,
  takeCoverage: counts.write,
  stopCoverage: nothing,
  getProvider: () => ({
    name: 'codeloop',
    initialize: (vitest) => void (options = vitest.config.coverage),
    resolveOptions: () => options,
    clean: nothing,
    onAfterSuiteRun: nothing,
    generateCoverage: nothing,
    reportCoverage: nothing,
  }),
};
