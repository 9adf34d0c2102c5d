// Listens to Mocha's runner, beside whichever reporter the project chose.
'use strict';
const { spawnSync } = require('child_process');
const path = require('path');
const { pathToFileURL } = require('url');
const carrier = require('./carrier.cjs');
const { Journal, settings, describe, exactly, fault, relative } = require('./journal.cjs');

const SETUP = path.join(__dirname, 'mocha-setup.cjs');
const OURS = ['--no-watch', `--require=${SETUP}`];
const observed = new WeakSet();
let home = '';
/** A test may run a Mocha of its own, whose results are not the project's. */
let running = false;

/** @returns {InstanceType<typeof Journal>} */
function startJournal() {
  const given = process.argv.slice(2).filter((word, at, all) => !OURS.includes(word) && word !== SETUP && all[at + 1] !== SETUP);
  const args = home ? [...process.execArgv, relative(process.argv[1]), ...given] : [];
  const journal = new Journal().start('mocha', args, carrier.ownOptions());
  carrier.stop();
  journal.begin();
  return journal;
}

/** Node tells where an ES module's syntax is wrong only when the error is uncaught.
 * @param {any} error @param {string} file @returns {string} */
function describeLoadError(error, file) {
  const text = describe(error);
  if (error.name !== 'SyntaxError' || /:\d+$/.test(text.split('\n')[0]) || !/internal\/modules\/esm/.test(text)) return text;
  const source = `import ${JSON.stringify(pathToFileURL(file).href)}`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', source], { encoding: 'utf8', timeout: 10000 });
  const place = /^file:.*:\d+$/m.exec(stderr || '');
  return place && stderr.includes(error.message) ? `${place[0]}\n${text}` : text;
}

/** @param {any} suite @returns {string[]} the files that hold `.only` */
const focusedFiles = (suite) => [
  ...[...(suite._onlyTests || []), ...(suite._onlySuites || [])].map((focused) => focused.file),
  ...suite.suites.flatMap(focusedFiles),
];

/** @param {any} error @param {boolean} fromWorker which sends both sides as text @returns {import('./journal.cjs').Fault} */
function faultOf(error, fromWorker) {
  const text = describe(error);
  if (!error || error.showDiff === false) return { text };
  const asText = fromWorker && typeof error.expected === 'string' && typeof error.actual === 'string';
  return asText ? { text, expected: error.expected, actual: error.actual } : fault(text, error);
}

/** Some versions of Mocha swallow a rejection that nobody handles, which would end any other process.
 * @param {any} runner @param {InstanceType<typeof Journal>} journal */
function watchRejections(runner, journal) {
  const tolerated = /--unhandled-rejections[= ](warn|none)/.test([...process.execArgv, process.env.NODE_OPTIONS].join(' '));
  const { unhandled } = runner;
  if (!unhandled || tolerated) return;
  const swallowed = new Map();
  process.on('rejectionHandled', (promise) => swallowed.delete(promise));
  const { emit } = process;
  process.emit = function (event, reason, promise) {
    const listeners = event === 'unhandledRejection' ? process.listeners(event) : [];
    if (listeners.length === 1 && listeners[0] === unhandled) swallowed.set(promise, reason);
    return emit.apply(this, arguments);
  };
  process.on('exit', () => {
    swallowed.forEach((reason) => journal.test({ titles: ['unhandled rejection'], status: 'failed', fault: faultOf(reason, false) }));
  });
}

/** @param {any} mocha @param {any} runner @param {InstanceType<typeof Journal>} journal */
function listen(mocha, runner, journal) {
  let seen = 0;
  const record = (status) => (test, error) => {
    const titles = test.titlePath().filter(Boolean);
    const isHook = test.type === 'hook';
    if (!isHook) seen++;
    const pattern = isHook ? exactly(titles.slice(0, -1)).slice(0, -1) : exactly(titles);
    journal.test({
      file: test.file || undefined,
      titles,
      status,
      flaky: typeof test.currentRetry === 'function' && test.currentRetry() > 0,
      millis: test.duration,
      fault: status === 'failed' ? faultOf(error, mocha.options.parallel) : undefined,
      select: ['--grep', pattern],
    });
  };
  // First in line, because Mocha's own reporters turn `expected` and `actual` into text.
  runner.prependListener('fail', record('failed')).on('pass', record('passed')).on('pending', record('skipped'));
  runner.once('end', () => {
    running = false;
    const [focused] = focusedFiles(mocha.suite);
    if (focused && !journal.checkFocus(focused)) journal.gap(`a focused test in ${relative(focused)} keeps others from running`);
    if (mocha.options.dryRun) journal.gap('Mocha made a dry run, in which no test is executed');
    if (mocha.suite.bail() && seen < runner.total) journal.gap(`Mocha stopped with ${runner.total - seen} of ${runner.total} tests not run`);
    journal.end();
  });
}

/** @param {any} Mocha the class @param {InstanceType<typeof Journal>} [first] the journal of its first run */
exports.observe = (Mocha, first) => {
  if (typeof Mocha !== 'function' || !Mocha.prototype.run || observed.has(Mocha)) return;
  observed.add(Mocha);
  const { run, loadFilesAsync } = Mocha.prototype;
  let pending = first;
  Mocha.prototype.run = function (...args) {
    if (running || (home && !pending)) return run.apply(this, args);
    const journal = pending || startJournal();
    pending = undefined;
    running = true;
    if (settings.filter) this.grep(settings.filter);
    const runner = run.apply(this, args);
    listen(this, runner, journal);
    watchRejections(runner, journal);
    return runner;
  };
  if (!loadFilesAsync || !first) return;
  Mocha.prototype.loadFilesAsync = function (...args) {
    let file;
    this.suite.on('pre-require', (_, loading) => (file = loading));
    return loadFilesAsync.apply(this, args).catch((error) => {
      if (pending && file) {
        pending.test({ file, titles: [], status: 'failed', fault: fault(describeLoadError(error, file)), select: [] });
        pending.end();
      }
      throw error;
    });
  };
};

exports.observeInstalled = () => {
  // Only the process that the preload reached: not a worker of a parallel run.
  if (!home) return;
  const exported = require(home);
  exports.observe(exported.default || exported, startJournal());
};

/** @param {string} folder where Mocha is installed */
exports.attach = (folder) => {
  home = folder;
  if (!process.argv.some((word) => word.endsWith(SETUP))) process.argv.push(...OURS);
};
