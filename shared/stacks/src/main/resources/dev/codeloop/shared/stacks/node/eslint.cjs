// Keeps a copy of the results that ESLint hands to the project's formatter, after --quiet and suppressions.
'use strict';
const fs = require('fs');
const { reportFile } = require('./journal.cjs');

const observed = new WeakSet();

/** @param {any} ESLint the class */
function observeClass(ESLint) {
  if (typeof ESLint !== 'function' || !ESLint.prototype?.loadFormatter || observed.has(ESLint)) return;
  observed.add(ESLint);
  const { loadFormatter } = ESLint.prototype;
  ESLint.prototype.loadFormatter = async function (...args) {
    const formatter = await loadFormatter.apply(this, args);
    return {
      format(results, ...rest) {
        const kept = results.map(({ filePath, messages }) => ({ filePath, messages }));
        fs.writeFileSync(reportFile('json'), JSON.stringify(kept));
        return formatter.format(results, ...rest);
      },
    };
  };
}

/** @param {string} request @param {any} exported @returns {any} the same exports */
exports.observe = (request, exported) => {
  if (exported && /(^|[/-])eslint(\.js)?$/.test(request)) {
    // Own keys only: asking a half-loaded module for what it lacks prints a warning.
    Object.keys(exported).filter((name) => name.endsWith('ESLint')).forEach((name) => observeClass(exported[name]));
  }
  return exported;
};
