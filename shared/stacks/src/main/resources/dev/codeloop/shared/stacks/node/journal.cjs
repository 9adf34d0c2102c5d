// What one runner did, an event a line. Each is written at once, so it outlives an exit or a crash.
'use strict';
// Taken now, since tests may put stubs in their place.
const { appendFileSync, existsSync, mkdirSync, readFileSync } = require('fs');
const path = require('path');
const { inspect } = require('util');
const { stringify } = JSON;

/** @type {{observes: string, preloadOption: string, filter?: string, manager: string, packages: string[]}} */
exports.settings = require('./settings.json');

/**
 * @typedef {{text: string, expected?: string, actual?: string}} Fault
 * @typedef {object} Test
 * @property {string} [file]
 * @property {number} [line]
 * @property {string[]} titles empty for the file itself
 * @property {'passed' | 'failed' | 'skipped'} status
 * @property {boolean} [flaky]
 * @property {number} [millis]
 * @property {Fault} [fault]
 * @property {string[]} [select] the runner's arguments that pick this test
 */

const TEXT_LIMIT = 30000;
const FOCUS = /^[ \t]*(?:await )?(?:(?:it|test|describe|suite)(?:\.\w+)*\.only\b|f(?:it|describe)[(.]|(?:it|test|describe)\(.*\bonly: *true)/gm;

/** @param {string} extension @returns {string} a new file among the step's reports; names sort by time */
exports.reportFile = (extension) => {
  const folder = path.join(__dirname, 'reports');
  mkdirSync(folder, { recursive: true });
  return path.join(folder, `${String(process.hrtime.bigint()).padStart(20, '0')}-${process.pid}.${extension}`);
};

/** @param {string} file @returns {string} empty if it cannot be read */
exports.source = (file) => {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
};

/** @param {string[]} titles @param {string} [separator] @returns {string} a pattern for just that name */
exports.exactly = (titles, separator = ' ') =>
  `^${titles.join(separator).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/\n/g, '\\n')}$`;

/** @param {string} file @returns {string} from the working directory, with forward slashes */
exports.relative = (file) => path.relative(process.cwd(), file).replace(/\\/g, '/');

/** @param {unknown} value @returns {string} */
const show = (value) => inspect(value, { depth: 4, breakLength: Infinity, compact: true }).slice(0, 2000);

/** @param {string} text @param {any} [sides] what may hold `expected` and `actual` @returns {Fault} */
exports.fault = (text, sides) => {
  const compares = sides && (sides.expected !== undefined || sides.actual !== undefined);
  return compares ? { text, expected: show(sides.expected), actual: show(sides.actual) } : { text };
};

/** @param {any} error whatever was thrown @returns {string} its name, message and frames */
exports.describe = (error) => {
  if (!error || typeof error.message !== 'string') return `thrown: ${show(error)}`;
  const stack = String(error.stack || '');
  return stack && stack.includes(error.message) ? stack : `${error.name || 'Error'}: ${error.message}\n${stack}`;
};

/** @returns {string | undefined} in an exit listener, the place in the project's code that called process.exit */
exports.exitCaller = () => {
  const frames = String(new Error().stack).split('\n');
  const exit = frames.findIndex((frame) => frame.includes('process.exit '));
  const place = exit < 0 ? null : /^\s*at (?:.*? \()?(.+):(\d+):\d+\)?$/.exec(frames[exit + 1] || '');
  if (!place || /^node:|node_modules/.test(place[1])) return undefined;
  const file = place[1].startsWith('file:') ? require('url').fileURLToPath(place[1]) : place[1];
  return `${exports.relative(file)}:${place[2]}`;
};

/** A long message is cut in the middle, since the frames come last. @param {string} text @returns {string} */
const bounded = (text) =>
  text.length <= TEXT_LIMIT ? text : `${text.slice(0, TEXT_LIMIT / 2)}\n…\n${text.slice(-TEXT_LIMIT / 2)}`;

exports.Journal = class Journal {
  /** @param {string} [file] a journal that another process started */
  constructor(file = exports.reportFile('jsonl')) {
    this.file = file;
    this.directory = process.cwd();
  }

  /**
   * @param {string} runner
   * @param {string[]} args what `node` is given to start this runner again, before a test's `select`
   * @param {string} nodeOptions
   */
  start(runner, args, nodeOptions) {
    const assigned = (process.env.npm_lifecycle_script || '').match(/(?<=^|\s)[A-Za-z_]\w*(?==)/g) || [];
    const values = { ...process.env, NODE_OPTIONS: nodeOptions };
    const variables = assigned.filter((name) => values[name]).map((name) => `${name}=${values[name]}`);
    const script = process.env.npm_lifecycle_event;
    // Each runner that keeps a journal has lost its options that select by change.
    require('./whole-suite.cjs').note(runner.toLowerCase());
    this.write({ event: 'start', runner, directory: this.directory, script, variables, args });
    process.on('exit', (code) => this.write({ event: 'exit', code: Number(code), caller: exports.exitCaller() }));
    return this;
  }

  /** From here on, a journal without `end` is incomplete. */
  begin() {
    this.write({ event: 'begin' });
  }

  end() {
    this.write({ event: 'end' });
  }

  /** @param {string} reason why the tests recorded are not all that there are */
  gap(reason) {
    this.write({ event: 'gap', reason });
  }

  /** Records a gap if the file, which is known to have left tests out, focuses on some. @param {string} file */
  checkFocus(file) {
    const text = exports.source(file).replace(/\/\*[^]*?\*\/|\/\/.*|`[^`]*`|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"/g,
      (inert) => inert.replace(/[^\n]/g, ''));
    const at = text.search(FOCUS);
    if (at < 0) return false;
    const line = text.slice(0, at).split('\n').length;
    this.gap(`the focused test at ${exports.relative(file)}:${line} keeps others from running`);
    return true;
  }

  /** @param {Test} test */
  test(test) {
    const failed = test.status === 'failed';
    const fault = failed && test.fault ? { ...test.fault, text: this.absolute(bounded(test.fault.text)) } : undefined;
    this.write({ event: 'test', ...test, fault, select: failed ? test.select : undefined });
  }

  /** Runners shorten frames to their own directory, which in a workspace is not the step's.
   * @param {string} text @returns {string} */
  absolute(text) {
    return text.replace(/^(\s*at (?:.*? \()?)(.+)(:\d+:\d+\)?)$/gm, (frame, before, file, after) => {
      const whole = path.resolve(this.directory, file);
      return existsSync(whole) ? before + whole + after : frame;
    });
  }

  /** @param {object} event */
  write(event) {
    appendFileSync(this.file, `${stringify(event)}\n`);
  }
};
