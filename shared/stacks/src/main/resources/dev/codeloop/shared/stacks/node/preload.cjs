// Loaded through NODE_OPTIONS into every Node process of a step, so that it reaches the runner however the
// project's scripts wrap it.
'use strict';
const fs = require('fs');
const Module = require('module');
const { isMainThread } = require('worker_threads');
const carrier = require('./carrier.cjs');
const { settings } = require('./journal.cjs');

/** A test of one of these may run a known runner on a fixture, and those results are not the project's. */
const OTHER_RUNNER = /\/node_modules\/(ava|tap|tape|@tapjs\/run|jasmine|uvu|borp|karma|qunit)\//;
const FIXING_LINTER = /\/node_modules\/(eslint|standard|semistandard|ts-standard|xo|stylelint|oxlint|tslint)\//;

/** @returns {string} the real path of the process's script with forward slashes; empty if there is none */
function mainScript() {
  try {
    return fs.realpathSync(require.resolve(process.argv[1])).replace(/\\/g, '/');
  } catch {
    return '';
  }
}

/** @param {(request: string, exported: any) => any} adapt returns what `require` is to give instead */
function onRequire(adapt) {
  const load = Module._load;
  Module._load = function (request) {
    return adapt(request, load.apply(this, arguments));
  };
}

/** A check must leave the files as they are. @param {string} main */
function refuseToWrite(main) {
  if (FIXING_LINTER.test(main)) {
    process.argv = process.argv
      .map((word) => word.replace(/^--fix(=true)?$/, '--fix'))
      .filter((word, at, all) => word !== '--fix' && !word.startsWith('--fix-type') && all[at - 1] !== '--fix-type');
  } else if (main.includes('/node_modules/prettier/')) {
    const lists = process.argv.some((word) => word === '-l' || word === '--list-different');
    const readOnly = lists ? '--list-different' : '--check';
    process.argv = process.argv.map((word) => (word === '--write' || word === '-w' ? readOnly : word));
  }
}

/** @param {string} main */
function observeTests(main) {
  const nodeTest = require('./node-test.cjs');
  const home = /^(.*\/node_modules\/(vitest|mocha))\//.exec(main);
  require('./whole-suite.cjs').widenTaskRunner(main);
  if (nodeTest.claims(main)) return;
  if (OTHER_RUNNER.test(main)) return carrier.stop();
  const playwright = /^(.*\/node_modules\/(?:playwright|@playwright\/test))\//.exec(main);
  if (playwright) return require('./playwright.cjs').attach(playwright[1]);
  if (home && home[2] === 'vitest') return require('./vitest.cjs').attach(home[1]);
  if (home) return require('./mocha.cjs').attach(home[1]);
  onRequire((request, exported) => {
    if (request === 'jest-config') return require('./jest.cjs').adapt(exported);
    if (request === 'mocha') require('./mocha.cjs').observe(exported);
    return exported;
  });
}

// A script that replaces NODE_OPTIONS keeps only this preload.
if (process.env.CODELOOP_NODE_COVERAGE) require(`${process.env.CODELOOP_NODE_COVERAGE}/coverage.cjs`);

if (isMainThread) {
  const main = mainScript();
  carrier.start();
  refuseToWrite(main);
  if (settings.observes === 'tests') observeTests(main);
  if (settings.observes === 'eslint') onRequire(require('./eslint.cjs').observe);
}
