// Adds a reporter to the configuration that Jest has resolved, so the project's own reporters stay.
'use strict';
const carrier = require('./carrier.cjs');
const { Journal, settings, exactly, fault, relative } = require('./journal.cjs');

const COVERAGE = process.env.CODELOOP_NODE_COVERAGE;

/** @type {InstanceType<typeof Journal>} */
let journal;
/** @type {string[]} what a rerun needs besides the test's name */
let once = [];

/** @param {any} test Jest's assertion result @returns {'passed' | 'failed' | 'skipped'} */
function status(test) {
  if (test.status === 'failed') return 'failed';
  return test.status === 'passed' && !test.failing ? 'passed' : 'skipped';
}

module.exports = class Reporter {
  onRunStart() {
    journal.begin();
  }

  /** @param {unknown} _ @param {any} result of one file */
  onTestResult(_, result) {
    const file = result.testFilePath;
    const path = relative(file).replace(/[\\^$*+?()[\]{}|]/g, '\\$&');
    for (const test of result.testResults) {
      const titles = [...test.ancestorTitles, test.title];
      const detail = (test.failureDetails || [])[0] || {};
      journal.test({
        file,
        line: test.location ? test.location.line : undefined,
        titles,
        status: status(test),
        flaky: test.invocations > 1,
        millis: test.duration,
        fault: fault(test.failureMessages[0] || '', detail.matcherResult || detail),
        select: [path, ...once, '-t', exactly(titles)],
      });
    }
    if (result.testExecError) {
      const text = result.failureMessage || result.testExecError.message;
      journal.test({ file, titles: [], status: 'failed', fault: fault(text), select: [path, ...once] });
    }
    if (result.numPendingTests > 0) journal.checkFocus(file);
  }

  /** @param {unknown} _ @param {any} run */
  onRunComplete(_, run) {
    const left = run.numTotalTestSuites - run.testResults.length;
    if (left > 0) journal.gap(`Jest stopped with ${left} of ${run.numTotalTestSuites} test files not run`);
    journal.end();
  }
};

/** A share with no test in it must not stop the rest of the script.
 * @param {any} config Jest's global configuration @returns {object} */
function divided(config) {
  const { related, shard } = settings.division;
  if (shard && !config.shard) return { shard: { shardIndex: shard.index, shardCount: shard.count }, passWithNoTests: true };
  return related.length > 0 && config.nonFlagArgs.length === 0 ? { findRelatedTests: true, nonFlagArgs: related, passWithNoTests: true } : {};
}

/** @param {any} config Jest's global configuration @returns {object} */
function observed(config) {
  const watches = config.watch || config.watchAll;
  if (watches || /react-scripts|craco|react-app-rewired/.test(process.argv[1])) once = ['--watchAll=false'];
  return Object.freeze({
    ...config,
    reporters: [...(config.reporters || [['default', {}]]), [__filename, {}]],
    testNamePattern: settings.filter || config.testNamePattern,
    ...divided(config),
    updateSnapshot: 'none',
    watch: false,
    watchAll: false,
    onlyChanged: false,
    onlyFailures: false,
    lastCommit: false,
    changedSince: undefined,
    changedFilesWithAncestor: false,
    ...(COVERAGE ? require(`${COVERAGE}/coverage.cjs`).jestSettings(config) : {}),
  });
}

/** @param {any} jestConfig the exports of `jest-config` @returns {any} */
module.exports.adapt = (jestConfig) => {
  if (typeof jestConfig.readConfigs !== 'function') return jestConfig;
  const readConfigs = (argv, ...rest) => {
    if (!carrier.isCarrying()) return jestConfig.readConfigs(argv, ...rest);
    const paths = (argv._ || []).map(String);
    const options = process.argv.slice(2).filter((word) => !paths.includes(word) && word !== '--watch');
    const args = [...process.execArgv, relative(process.argv[1]), ...options];
    journal = new Journal().start('jest', args, carrier.ownOptions());
    carrier.stop();
    const amend = (read) => ({ ...read, globalConfig: observed(read.globalConfig) });
    const unrelated = argv.findRelatedTests ? { findRelatedTests: false, _: [] } : {};
    const read = jestConfig.readConfigs({ ...argv, ...unrelated, testLocationInResults: true }, ...rest);
    return typeof read.then === 'function' ? read.then(amend) : amend(read);
  };
  return { __esModule: true, ...jestConfig, readConfigs };
};
