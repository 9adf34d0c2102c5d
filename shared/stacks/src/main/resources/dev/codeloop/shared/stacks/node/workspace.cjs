// Runs the test script of each package in turn, but for those whose tests an earlier script has already run.
'use strict';
const { spawn } = require('child_process');
const fs = require('fs');
const path = require('path');
const { settings } = require('./journal.cjs');

const REPORTS = path.join(__dirname, 'reports');
/** @type {Set<string | undefined>} */
const covered = new Set();

/** @param {string} file @returns {string | undefined} the innermost package that holds it */
const owner = (file) =>
  settings.packages.filter((folder) => file.startsWith(folder + path.sep)).sort((a, b) => b.length - a.length)[0];

/** @param {string} directory @param {string} printed where to copy stdout @returns {Promise<number>} the exit code */
function runScript(directory, printed) {
  const options = { cwd: directory, stdio: ['ignore', 'pipe', 'inherit'], shell: true };
  const child = spawn(`${settings.manager} run test`, options);
  fs.writeFileSync(printed, '');
  child.stdout.on('data', (chunk) => {
    fs.appendFileSync(printed, chunk);
    process.stdout.write(chunk);
  });
  return new Promise((resolve) => {
    child.on('close', (code) => resolve(code === null ? 1 : code));
    // A process that the script leaves behind may hold the pipe open.
    child.on('exit', () => setTimeout(() => child.stdout.destroy(), 2000).unref());
  });
}

/** @param {string} part the folder that takes the journals written since the last call */
function collect(part) {
  for (const name of fs.readdirSync(REPORTS).filter((entry) => entry.endsWith('.jsonl'))) {
    const journal = path.join(part, name);
    fs.renameSync(path.join(REPORTS, name), journal);
    for (const [file] of fs.readFileSync(journal, 'utf8').matchAll(/(?<=^\{"event":"test","file":)"(?:\\.|[^"\\])*"/gm)) {
      covered.add(owner(path.resolve(JSON.parse(file))));
    }
  }
}

async function main() {
  for (const [index, directory] of settings.packages.entries()) {
    const part = path.join(REPORTS, String(index));
    fs.mkdirSync(part, { recursive: true });
    if (covered.has(directory)) {
      fs.writeFileSync(path.join(part, 'covered'), '');
      continue;
    }
    const code = await runScript(directory, path.join(part, 'stdout'));
    collect(part);
    fs.writeFileSync(path.join(part, 'exit'), String(code));
    if (code !== 0) process.exitCode = code;
  }
}

main();
