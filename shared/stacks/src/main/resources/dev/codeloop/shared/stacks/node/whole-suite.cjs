// Takes the options that pick packages by what changed out of a task runner's command line.
'use strict';

const { mkdirSync, writeFileSync } = require('fs');
const path = require('path');

const FILTER = /^(?:--filter(?:-prod)?|-F)(?:=(.*))?$/;
const GIT_REF = /\[[^\]]+\]/;
const EVERY_PACKAGE = /^[.^]*$/;

/**
 * Tells CodeLoop that this tool ran with its selection by change turned off.
 * @param {string} tool
 */
function note(tool) {
  const folder = path.join(__dirname, 'widened');
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, tool), '');
}

/**
 * @param {string[]} words
 * @param {RegExp} option whose value, if it has one, follows `=` or is the next word
 * @returns {string[]}
 */
function withoutOption(words, option) {
  const isValue = (/** @type {string} */ word, /** @type {number} */ at) =>
    !word.startsWith('-') && option.test(words[at - 1] || '');
  return words.filter((word, at) => !option.test(word.split('=')[0]) && !isValue(word, at));
}

/**
 * pnpm and Turborepo share a syntax, in which `...{apps/*}[main]` means the apps that changed since main.
 * @param {string[]} words
 * @returns {string[]}
 */
function withoutGitFilters(words) {
  /** @type {string[]} */
  const selectors = [];
  /** @type {string[]} */
  const others = [];
  for (let at = 0; at < words.length; at++) {
    const filter = FILTER.exec(words[at]);
    if (filter) selectors.push(filter[1] ?? words[++at] ?? '');
    else others.push(words[at]);
  }
  if (!selectors.some((selector) => GIT_REF.test(selector))) return words;
  const excluded = selectors.filter((selector) => selector.startsWith('!') && !GIT_REF.test(selector));
  const included = selectors.filter((selector) => !selector.startsWith('!')).map((selector) => selector.replace(GIT_REF, ''));
  // Filters add up, so one that picks every package makes the others pointless.
  const kept = included.some((selector) => EVERY_PACKAGE.test(selector)) ? excluded : [...included, ...excluded];
  others.splice(words.findIndex((word) => FILTER.test(word)), 0, ...kept.map((selector) => `--filter=${selector}`));
  return others;
}

/** @param {string[]} words @returns {string[]} */
function widenPnpm(words) {
  const widened = withoutGitFilters(words);
  return widened === words ? words : ['--recursive', ...widened];
}

/** @param {string[]} words @returns {string[]} */
function widenNx([command = '', ...options]) {
  const affected = /^affected(?::(.+))?$/.exec(command);
  if (!affected) return command ? [command, ...options] : [];
  const kept = withoutOption(options, /^--(base|head|files|uncommitted|untracked)$/);
  return ['run-many', ...(affected[1] ? [`--target=${affected[1]}`] : []), ...kept];
}

/** @param {string[]} words @returns {string[]} */
function widenYarn(words) {
  const isSince = (/** @type {string} */ word) => /^--since(=|$)/.test(word);
  if (!words.includes('foreach') || !words.some(isSince)) return words;
  return words.filter((word) => !/^(-[AR]|--all|--recursive)$/.test(word)).map((word) => (isSince(word) ? '--all' : word));
}

/** @type {{tool: string, script: RegExp, widen: (words: string[]) => string[]}[]} */
const TASK_RUNNERS = [
  { tool: 'turbo', script: /\/turbo\/bin\/turbo$/, widen: (words) => withoutGitFilters(words).filter((word) => word !== '--affected') },
  { tool: 'nx', script: /\/nx\/(dist\/)?bin\/nx\.js$/, widen: widenNx },
  { tool: 'lerna', script: /\/lerna\/(dist\/)?cli\.js$/, widen: (words) => withoutOption(words, /^--since$/) },
  { tool: 'pnpm', script: /\/pnpm\.[cm]?js$/, widen: widenPnpm },
  { tool: 'yarn', script: /\/yarn(-[\w.-]+)?\.c?js$/, widen: widenYarn },
];

/** @param {string} main the real path of this process's script, with forward slashes */
function widenTaskRunner(main) {
  const runner = TASK_RUNNERS.find(({ script }) => script.test(main));
  if (!runner) return;
  // What follows `--` belongs to the task.
  const end = process.argv.includes('--') ? process.argv.indexOf('--') : process.argv.length;
  const given = process.argv.slice(2, end);
  const widened = runner.widen(given);
  if (widened.join('\0') === given.join('\0')) return;
  process.argv.splice(2, given.length, ...widened);
  note(runner.tool);
}

module.exports = { note, widenTaskRunner, withoutOption };
