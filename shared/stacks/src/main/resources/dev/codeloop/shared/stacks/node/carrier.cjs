// Keeps the preload in NODE_OPTIONS down to the runner, and out of what the runner starts.
'use strict';
const { ChildProcess } = require('child_process');
const { preloadOption } = require('./journal.cjs').settings;

const OPTIONS = 'NODE_OPTIONS=';
const SPARE = 'CODELOOP_NODE_PRELOAD';
let carrying = false;

/** @param {string[]} pairs an environment as NAME=value @returns {string[]} */
function withPreload(pairs) {
  const own = (pairs.find((pair) => pair.startsWith(OPTIONS)) || OPTIONS).slice(OPTIONS.length);
  const options = own.includes(preloadOption) ? own : `${preloadOption} ${own}`;
  const others = pairs.filter((pair) => !pair.startsWith(OPTIONS) && !pair.startsWith(`${SPARE}=`));
  return [...others, OPTIONS + options, `${SPARE}=${preloadOption}`];
}

/** Scripts often replace NODE_OPTIONS. The shell joins our quoted prefix to their value, however that is quoted.
 * @param {string} line @returns {string} */
function keepingPreload(line) {
  return line.replace(/(?:^|[;&|(])\s*(?:export\s+|env\s+)?(?:\w+=\S*\s+)*?NODE_OPTIONS=/g, `$&"$${SPARE} "`);
}

exports.start = () => {
  carrying = true;
  const spawn = ChildProcess.prototype.spawn;
  ChildProcess.prototype.spawn = function (options) {
    if (carrying && options && Array.isArray(options.envPairs) && Array.isArray(options.args)) {
      options.envPairs = withPreload(options.envPairs);
      if (/(^|\/)(ba|da|z)?sh$/.test(options.file) && options.args[1] === '-c') {
        options.args = options.args.map((word, at) => (at > 1 ? keepingPreload(word) : word));
      }
    }
    return spawn.call(this, options);
  };
};

/** @returns {string} NODE_OPTIONS as the project set it */
exports.ownOptions = () => (process.env.NODE_OPTIONS || '').split(preloadOption).join('').trim();

/** @returns {boolean} whether this process has not yet been found to be a runner */
exports.isCarrying = () => carrying;

exports.stop = () => {
  carrying = false;
  process.env.NODE_OPTIONS = exports.ownOptions();
  if (!process.env.NODE_OPTIONS) delete process.env.NODE_OPTIONS;
  delete process.env[SPARE];
};
