// Names a reporter on Vitest's command line, and brings back those of the configuration, which that replaces.
'use strict';
const path = require('path');
const { pathToFileURL } = require('url');
const carrier = require('./carrier.cjs');
const { Journal, settings, describe, exactly, relative } = require('./journal.cjs');

const UNWANTED = /^(-w|-u|--(watch|update|ui|open|run)(=.*)?)$/;
const NOT_A_RUN = /^(bench|list|init|--version|-v|--help|-h)$/;

/** @type {InstanceType<typeof Journal>} */
let journal;
let home = '';
let major = 0;
let reportersOnCommandLine = false;
/** Whether CodeLoop itself asked for the tests of some files only. */
let narrowed = false;

/** @param {any} error as Vitest serialises it @returns {import('./journal.cjs').Fault} */
function fault(error) {
  // Only `stacks` is mapped back to the source in every version.
  const frames = (error.stacks || []).map((frame) => `    at ${frame.file}:${frame.line}:${frame.column}`);
  const { loc } = error;
  if (loc && (loc.file || error.id)) frames.unshift(`    at ${loc.file || error.id}:${loc.line}:${loc.column}`);
  const text = frames.length > 0 ? [`${error.name}: ${error.message}`, ...frames].join('\n') : describe(error);
  const compares = typeof error.expected === 'string' && (error.expected !== 'undefined' || error.actual !== 'undefined');
  const oneLine = (side) => String(side).replace(/\s*\n\s*/g, ' ').slice(0, 2000);
  return compares ? { text, expected: oneLine(error.expected), actual: oneLine(error.actual) } : { text };
}

/** @param {any} task @param {string} file @param {string[]} titles @returns {string[]} the statuses of its tests */
function record(task, file, titles) {
  const result = task.result || {};
  const inner = (task.tasks || []).flatMap((child) => record(child, file, [...titles, child.name]));
  const failed = result.state === 'fail';
  if (task.tasks && (!failed || inner.includes('failed'))) return inner;
  const status = failed ? 'failed' : result.state === 'pass' && !task.fails ? 'passed' : 'skipped';
  if (!task.tasks && task.mode === 'run' && !['pass', 'fail', 'skip', 'todo'].includes(result.state)) {
    journal.gap(`Vitest stopped before "${task.name}" had finished`);
  }
  const name = exactly(titles, major >= 5 ? ' > ' : ' ');
  const pattern = (task.tasks ? name.slice(0, -1) : name).replace('^', major < 2 ? '^ ?' : '^');
  journal.test({
    file,
    line: task.location ? task.location.line : undefined,
    titles,
    status,
    flaky: result.retryCount > 0,
    millis: result.duration,
    fault: failed ? fault((result.errors || [])[0] || result.error || {}) : undefined,
    select: [relative(file), '--run', ...(titles.length > 0 ? ['-t', pattern] : [])],
  });
  return [...inner, status];
}

/** @param {any} vitest @param {any} entry a name, a path, either with options, or an instance @returns {Promise<any>} */
async function configuredReporter(vitest, entry) {
  const [name, options = {}] = [].concat(entry);
  if (typeof name !== 'string') return name;
  const builtIn = await import(pathToFileURL(path.join(home, 'dist', major >= 5 ? 'node.js' : 'reporters.js')).href);
  if (builtIn.ReportersMap[name]) return new builtIn.ReportersMap[name](options);
  const id = name === 'html' ? '@vitest/ui/reporter' : name.startsWith('.') ? path.resolve(vitest.config.root, name) : name;
  const loaded = await (vitest.import ? vitest.import(id) : vitest.runner.executeId(id));
  return new loaded.default(options);
}

class Reporter {
  /** @param {any} vitest */
  async onInit(vitest) {
    this.vitest = vitest;
    journal.begin();
    vitest.config.changed = false;
    if (!narrowed) vitest.config.related = undefined;
    for (const project of vitest.projects || []) project.config.includeTaskLocation = true;
    if (process.env.CODELOOP_NODE_COVERAGE) require(`${process.env.CODELOOP_NODE_COVERAGE}/coverage.cjs`).equipVitest(vitest);
    if (reportersOnCommandLine) return;
    const configured = [].concat(((vitest.vite || vitest.server).config.test || {}).reporters || []);
    const entries = configured.length > 0 ? configured : ['default'];
    const own = await Promise.all(entries.map((entry) => configuredReporter(vitest, entry)));
    vitest.reporters.unshift(...own);
    await Promise.all(own.map((reporter) => reporter.onInit && reporter.onInit(vitest)));
  }

  /** Vitest 3 and newer. */
  onTestRunEnd() {
    this.onFinished();
  }

  /** Up to Vitest 3. */
  onFinished() {
    if (this.finished) return;
    this.finished = true;
    for (const file of this.vitest.state.getFiles()) {
      if (record(file, file.filepath, []).includes('skipped')) journal.checkFocus(file.filepath);
    }
    for (const error of this.vitest.state.getUnhandledErrors()) {
      const file = error.VITEST_TEST_PATH;
      const select = [...(file ? [relative(file)] : []), '--run'];
      journal.test({ file, titles: ['unhandled error'], status: 'failed', fault: fault(error), select });
    }
    journal.end();
  }
}

/** @param {string} folder where Vitest is installed */
exports.attach = (folder) => {
  const given = process.argv.slice(2).filter((word) => !UNWANTED.test(word));
  if (NOT_A_RUN.test(given[0] || '')) return;
  if (given[0] === 'watch' || given[0] === 'dev') given[0] = 'run';
  home = folder;
  major = parseInt(require(path.join(home, 'package.json')).version, 10);
  reportersOnCommandLine = given.some((word) => word.startsWith('--reporter'));
  journal = new Journal().start('vitest', [relative(process.argv[1]), ...given], carrier.ownOptions());
  carrier.stop();
  globalThis[Symbol.for('codeloop.vitest')] = Reporter;
  const ours = ['--run', `--reporter=${path.join(__dirname, 'vitest-reporter.mjs')}`];
  if (settings.filter) ours.push(`--testNamePattern=${settings.filter}`);
  const { related, shard } = settings.division;
  if (shard && !given.some((word) => word.startsWith('--shard'))) ours.push(`--shard=${shard.index}/${shard.count}`, '--passWithNoTests');
  if (related.length > 0 && given.every((word, at) => /^-./.test(word) || (at === 0 && word === 'run'))) {
    given.splice(0, given[0] === 'run' ? 1 : 0, 'related', ...related);
    narrowed = true;
    ours.push('--passWithNoTests');
  }
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  process.argv.splice(2, Infinity, ...given.slice(0, end), ...ours, ...given.slice(end));
};
