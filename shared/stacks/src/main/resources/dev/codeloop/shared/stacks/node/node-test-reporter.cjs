// Turns the events of node:test into leaf tests.
'use strict';
const fs = require('fs');
const path = require('path');
const { fileURLToPath } = require('url');
const { describe, exactly, fault, relative, settings, source } = require('./journal.cjs');
const { journal, focuses, IMPORTS_NODE_TEST, MAJOR } = require('./node-test.cjs');

/** @typedef {{name: string, children: Node[], data?: any, failed?: boolean}} Node */

const PRINTED_LIMIT = 20000;
/** @type {Map<string, string>} what each file wrote to stderr, and what the runner said of it */
const printed = new Map();
/** @type {Set<string>} */
const files = new Set();

/** @param {any} data @returns {string | undefined} */
const fileOf = (data) => data.file && (data.file.startsWith('file:') ? fileURLToPath(data.file) : path.resolve(data.file));

/** @param {any} error @returns {import('./journal.cjs').Fault} */
function faultOf(error) {
  const cause = error.cause === undefined || typeof error.cause === 'string' ? error : error.cause;
  return fault(describe(cause), cause);
}

/** Node reports a file as a test when it fails outside its tests, or has none. @param {Node} node @param {string} file */
function recordFile(node, file) {
  const text = source(file);
  // A script of bare assertions is a test; a helper or an empty file is none.
  if (!node.failed && (IMPORTS_NODE_TEST.test(text) || !/\b(assert|expect)\b/.test(text))) return;
  const said = printed.get(file) || '';
  const crash = said.slice(Math.max(0, said.search(/^.+:\d+\n.*\n\s*\^/m))).replace(/\nNode\.js v.*\s*$/, '');
  const { error } = node.data.details;
  const timedOut = node.failed && error.failureType === 'testTimeoutFailure';
  const reason = node.failed ? (!timedOut && crash.trim()) || `${error.message} (exit code ${error.exitCode})` : '';
  // Node runs such a script under any filter. Its path is its only name.
  const wanted = !settings.filter || new RegExp(settings.filter).test(relative(file));
  journal.test({ file, titles: [], status: node.failed ? 'failed' : wanted ? 'passed' : 'skipped', fault: fault(reason), select: [relative(file)] });
}

/** Before Node 22 a pattern sees only a test's own name, and a subtest never runs without its parent.
 * @param {Node[]} trail @returns {string} */
function pattern(trail) {
  const test = trail.findIndex((node) => node.data.details.type !== 'suite');
  const names = trail.slice(0, test < 0 ? trail.length : test + 1).map((node) => node.name);
  return exactly(MAJOR >= 22 ? names : names.slice(-1));
}

/** @param {Node[]} trail from the outermost suite to the node @returns {boolean} whether a failure was recorded */
function record(trail) {
  const node = trail[trail.length - 1];
  const { data } = node;
  if (!data) return false;
  const file = fileOf(data) || fileOf(trail[0].data);
  const innerFailed = node.children.map((child) => record([...trail, child])).includes(true);
  const skipped = [data.skip, data.todo, data.expectFailure].some((mark) => mark !== undefined && mark !== false);
  const failed = node.failed && !skipped;
  if (innerFailed) return true;
  if (!failed && (node.children.length > 0 || data.details.type === 'suite')) return false;
  // A test cancelled by its parent says nothing; the parent knows which hook failed.
  const errors = trail.map((outer) => outer.data.details.error).filter(Boolean).reverse();
  const error = errors.find((known) => !/^(cancelledByParent|subtestsFailed)$/.test(known.failureType)) || errors[0];
  if (file) files.add(file);
  journal.test({
    file,
    line: data.line,
    titles: trail.map((outer) => outer.name),
    status: failed ? 'failed' : skipped ? 'skipped' : 'passed',
    millis: data.details.duration_ms,
    fault: failed ? faultOf(error) : undefined,
    select: file ? [`--test-name-pattern=${pattern(trail)}`, relative(file)] : undefined,
  });
  return Boolean(failed);
}

/** @param {Node} node @returns {string | undefined} the file that the node stands for, if it is no test */
function fileNamedBy(node) {
  const file = path.resolve(node.name);
  const isFile = (!node.data.file || fileOf(node.data) === file) && /\.[cm]?[jt]sx?$/.test(file) && fs.existsSync(file);
  return isFile && node.children.length === 0 ? file : undefined;
}

/** @param {AsyncIterable<{type: string, data: any}>} events */
module.exports = async function* report(events) {
  /** @type {Node[]} */
  const open = [];
  let remarks = '';
  if (journal) journal.begin();
  for await (const { type, data } of events) {
    if (!journal) continue;
    if (type === 'test:stderr') {
      printed.set(fileOf(data), ((printed.get(fileOf(data)) || '') + data.message.replace(/\n?$/, '\n')).slice(-PRINTED_LIMIT));
    } else if (type === 'test:diagnostic' && /^(Error|Warning): /.test(data.message)) {
      remarks += `${data.message}\n`;
    } else if (type === 'test:start') {
      open.length = data.nesting;
      open.push({ name: data.name, children: [] });
      if (open[data.nesting - 1]) open[data.nesting - 1].children.push(open[data.nesting]);
    } else if (type === 'test:pass' || type === 'test:fail') {
      const started = open[data.nesting] && !open[data.nesting].data ? open[data.nesting] : { name: data.name, children: [] };
      const node = Object.assign(started, { data, failed: type === 'test:fail' });
      if (data.nesting > 0) continue;
      const file = fileNamedBy(node);
      if (file && remarks) printed.set(file, remarks);
      if (file) recordFile(node, file);
      else record([node]);
      remarks = '';
    }
  }
  if (!journal) return;
  if (focuses) files.forEach((file) => journal.checkFocus(file));
  journal.end();
};
