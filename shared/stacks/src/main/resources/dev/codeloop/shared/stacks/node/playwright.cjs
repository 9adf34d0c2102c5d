// Adds a reporter to Playwright Test through the variable that its editor extension uses, so the project's own stay.
'use strict';
const carrier = require('./carrier.cjs');
const { Journal, settings, exactly, fault, relative } = require('./journal.cjs');

/** Options that wait for a person, rewrite snapshots, or let an earlier run choose the tests. */
const UNFIT = /^(--ui(-host|-port)?|--debug|-u|--update-snapshots|--last-failed)(=.*)?$/;
const SNAPSHOT_MODE = /^(all|changed|missing|none)$/;

/** @type {InstanceType<typeof Journal>} */
let journal;

/** @param {any} error as Playwright hands it to reporters @returns {string} */
function describe(error = {}) {
  const text = error.stack || error.message || error.value || 'it is marked as an expected failure, but passed';
  const place = error.location;
  return place ? `${text}\n    at ${place.file}:${place.line}:${place.column}` : text;
}

/** @param {any} test @returns {'passed' | 'failed' | 'skipped'} */
function status(test) {
  if (test.outcome() === 'unexpected') return 'failed';
  return test.outcome() === 'skipped' || test.expectedStatus !== 'passed' ? 'skipped' : 'passed';
}

/** @param {any} test */
function record(test) {
  const [, project, , ...titles] = test.titlePath();
  const { file, line } = test.location;
  const last = test.results[test.results.length - 1];
  const path = relative(file).replace(/[\\^$*+?()[\]{}|]/g, '\\$&');
  journal.test({
    file,
    line,
    titles: project ? [project, ...titles] : titles,
    status: status(test),
    flaky: test.outcome() === 'flaky',
    millis: last.duration,
    fault: fault(describe(last.errors[0])),
    select: [`${path}:${line}`, ...(project ? [`--project=${project}`] : []), `--grep=${exactly([test.title]).slice(1, -1)}`],
  });
}

module.exports = class Reporter {
  constructor() {
    delete process.env.PW_TEST_REPORTER;
    /** @type {any[]} */
    this.tests = [];
  }

  printsToStdio() {
    return false;
  }

  /** @param {unknown} _ @param {any} suite */
  onBegin(_, suite) {
    journal.begin();
    this.tests = suite.allTests();
    [...new Set(this.tests.map((test) => test.location.file))].some((file) => journal.checkFocus(file));
  }

  /** A file that does not load, a web server that does not start, or a worker that dies. @param {any} error */
  onError(error) {
    if (/^(Error: )?No tests found|^Testing stopped early/.test(error.message || '')) return;
    const file = error.location && error.location.file;
    journal.test({ file, titles: file ? [] : ['Playwright'], status: 'failed', fault: fault(describe(error)) });
  }

  /** @param {{status: string}} run */
  onEnd(run) {
    const ran = this.tests.filter((test) => test.results.length > 0);
    ran.forEach(record);
    if (ran.length < this.tests.length || run.status === 'interrupted' || run.status === 'timedout') {
      journal.gap(`Playwright stopped after ${ran.length} of ${this.tests.length} tests`);
    }
    journal.end();
  }
};

/** @param {string} home the folder of the package whose program this process runs */
module.exports.attach = (home) => {
  const [node, script, ...given] = process.argv;
  if (given[0] === 'test') {
    const fit = given.filter((word, at) => !UNFIT.test(word) && !(SNAPSHOT_MODE.test(word) && UNFIT.test(given[at - 1])));
    // Left behind, the branch in `--only-changed main` would be a filter on file names.
    const words = require('./whole-suite.cjs').withoutOption(fit, /^--only-changed$/);
    journal = new Journal().start('Playwright', [relative(script), ...words], carrier.ownOptions());
    const [major, minor] = require(`${home}/package.json`).version.split('.').map(Number);
    if (major > 1 || minor >= 50) words.push('--update-snapshots=none');
    if (settings.filter) words.push(`--grep=${settings.filter}`);
    const { shard } = settings.division;
    if (shard && !words.some((word) => word.startsWith('--shard'))) words.push(`--shard=${shard.index}/${shard.count}`);
    process.argv = [node, script, ...words];
    process.env.PW_TEST_REPORTER = __filename;
    delete process.env.PWDEBUG;
    delete process.env.PWTEST_WATCH;
  }
  carrier.stop();
};
