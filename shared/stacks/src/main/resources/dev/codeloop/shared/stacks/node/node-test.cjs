// node:test takes reporters only from its command line, so the process is started again with one more.
'use strict';
const { spawnSync } = require('child_process');
const path = require('path');
const { pathToFileURL } = require('url');
const carrier = require('./carrier.cjs');
const { Journal, settings, exitCaller, source } = require('./journal.cjs');

const JOURNAL = 'CODELOOP_NODE_JOURNAL';
const MAJOR = parseInt(process.versions.node, 10);
const IMPORTS_NODE_TEST = /(?:from|require\(|import\(?)\s*['"]node:test['"]/;
const isCommand = process.execArgv.includes('--test');
const isolates = isCommand && !/test-isolation[= ]none/.test(process.execArgv.join(' '));

exports.IMPORTS_NODE_TEST = IMPORTS_NODE_TEST;
exports.MAJOR = MAJOR;
exports.journal = process.env[JOURNAL] ? new Journal(process.env[JOURNAL]) : undefined;
/** Whether `.only` takes effect. */
exports.focuses = process.execArgv.includes('--test-only') || (!isolates && MAJOR >= 22);

/** @param {string[]} flags @returns {string[]} the flags that add our reporter and keep the others as they are */
function reporterFlags(flags) {
  const all = [...carrier.ownOptions().split(' '), ...flags];
  const count = (name) => all.filter((flag) => flag === name || flag.startsWith(`${name}=`)).length;
  const ours = pathToFileURL(path.join(__dirname, 'node-test-reporter.cjs')).href;
  return [
    ...(count('--test-reporter') === 0 ? [`--test-reporter=${MAJOR >= 23 ? 'spec' : 'tap'}`] : []),
    ...(count('--test-reporter-destination') === 0 ? ['--test-reporter-destination=stdout'] : []),
    `--test-reporter=${ours}`,
    '--test-reporter-destination=stdout',
  ];
}

function runAgain() {
  const whole = require('./whole-suite.cjs').withoutOption(process.execArgv, /^--test-rerun-failures$/);
  const flags = whole.filter((flag) => !/^--(watch|watch-preserve-output|test-update-snapshots)$/.test(flag));
  const unreported = flags.filter((flag, at) => !flag.startsWith('--test-reporter') && !/^--test-reporter(-destination)?$/.test(flags[at - 1]));
  const journal = new Journal().start('node', unreported, carrier.ownOptions());
  const filter = settings.filter ? [`--test-name-pattern=${settings.filter}`] : [];
  const { shard } = settings.division;
  const splits = shard && isCommand && process.allowedNodeEnvironmentFlags.has('--test-shard') && !flags.join(' ').includes('--test-shard');
  if (splits) filter.push(`--test-shard=${shard.index}/${shard.count}`);
  const words = [...flags, ...reporterFlags(flags), ...filter, ...process.argv.slice(1)];
  const { status } = spawnSync(process.execPath, words, { stdio: 'inherit', env: { ...process.env, [JOURNAL]: journal.file } });
  process.exit(status === null ? 1 : status);
}

/** Node counts a file that exits with 0 half-way as passed. */
function watchForExit() {
  const { journal } = exports;
  process.on('exit', (code) => {
    const caller = exitCaller();
    if (caller && Number(code) === 0) journal.gap(`process.exit(0) at ${caller} ended a test file early`);
  });
}

/** @param {string} main @returns {boolean} whether this process belongs to node:test */
exports.claims = (main) => {
  if (exports.journal) {
    if (isolates && !process.env.NODE_TEST_CONTEXT) return true;
    watchForExit();
    delete process.env[JOURNAL];
    carrier.stop();
    return true;
  }
  if (process.env.NODE_TEST_CONTEXT) {
    carrier.stop();
    return true;
  }
  const usesIt = isCommand || (!main.includes('/node_modules/') && !process.send && IMPORTS_NODE_TEST.test(source(main)));
  if (usesIt && process.allowedNodeEnvironmentFlags.has('--test-reporter')) runAgain();
  return usesIt;
};
