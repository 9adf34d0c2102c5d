// Turns V8's block counts into LCOV, through the source map of whatever was really evaluated.
'use strict';
// Taken now, since tests may put stubs in their place.
const { appendFileSync, readFileSync, readdirSync } = require('fs');
const { SourceMap } = require('module');
const path = require('path');
const { fileURLToPath } = require('url');

const PROJECT = process.env.CODELOOP_NODE_PROJECT + path.sep;
const REPORT = path.join(__dirname, `${process.pid}-${require('worker_threads').threadId}-${Date.now()}.lcov`);
/** Where Node writes the counts for a tool of the project's, such as c8. */
const SHARED = process.env.NODE_V8_COVERAGE;

/** @type {import('inspector').Session | undefined} */
let session;

/** Within one thread the inspector answers at once. @param {string} method @param {object} [params] @returns {any} */
function ask(method, params) {
  let answer;
  session.post(method, params, (_, result) => (answer = result));
  return answer || {};
}

/** Taking the counts resets them, so where another tool wants them too, Node writes them down for both.
 * @returns {any[]} */
function take() {
  if (!SHARED) return ask('Profiler.takePreciseCoverage').result || [];
  require('v8').takeCoverage();
  const own = readdirSync(SHARED).filter((name) => name.startsWith(`coverage-${process.pid}-`));
  return own.flatMap((name) => JSON.parse(readFileSync(path.join(SHARED, name), 'utf8')).result);
}

/** @param {string} url @returns {string} */
const pathOf = (url) => (url.startsWith('file:') ? fileURLToPath(url) : url);

/** @param {string} file @returns {boolean} */
const isOwn = (file) => path.normalize(file).startsWith(PROJECT) && !/[\\/]node_modules[\\/]/.test(file);

/** @param {string} file @param {string} source as it was evaluated
 * @returns {(line: number, column: number) => [string, number] | undefined} the place in the project; lines from 0 */
function originsIn(file, source) {
  const [, link] = [...source.matchAll(/\/\/# sourceMappingURL=(\S+)/g)].pop() || [];
  if (!link) return (line) => [file, line];
  const isInline = link.startsWith('data:');
  const mapFile = isInline ? file : path.resolve(path.dirname(file), decodeURI(link));
  const payload = JSON.parse(String(isInline ? Buffer.from(link.split(',')[1], 'base64') : readFileSync(mapFile)));
  const map = new SourceMap(payload);
  const folder = path.resolve(path.dirname(mapFile), pathOf(payload.sourceRoot || ''));
  const isItself = isInline && payload.sources.length === 1 && path.basename(payload.sources[0] || file) === path.basename(file);
  return (line, column) => {
    const entry = map.findEntry(line, column);
    if (entry.generatedLine !== line || entry.originalLine === undefined) return undefined;
    return [isItself ? file : path.resolve(folder, pathOf(entry.originalSource)), entry.originalLine];
  };
}

/** A line has run if its first word has. @param {any} script @returns {string} */
function lcovOf(script) {
  const source = ask('Debugger.getScriptSource', { scriptId: script.scriptId }).scriptSource || '';
  const ran = new Uint8Array(source.length);
  const ranges = script.functions.flatMap((each) => each.ranges);
  ranges.sort((one, other) => one.startOffset - other.startOffset || other.endOffset - one.endOffset);
  for (const range of ranges) ran.fill(range.count > 0 ? 1 : 0, range.startOffset, range.endOffset);
  const originOf = originsIn(pathOf(script.url), source);
  /** @type {Map<string, Map<number, number>>} */
  const files = new Map();
  let offset = 0;
  source.split('\n').forEach((text, line) => {
    for (const { index } of text.matchAll(/[\w$]+/g)) {
      const [file, number] = originOf(line, index) || [];
      if (file && !files.has(file)) files.set(file, new Map());
      if (file && !files.get(file).has(number)) files.get(file).set(number, ran[offset + index]);
    }
    offset += text.length + 1;
  });
  const record = ([file, lines]) => `SF:${file}\n${[...lines].map(([at, hit]) => `DA:${at + 1},${hit}\n`).join('')}end_of_record\n`;
  return [...files].map(record).join('');
}

/** Nothing that goes wrong here may reach the tests; the lines then count as not run. @param {() => void} action */
function quietly(action) {
  try {
    action();
  } catch {}
}

exports.start = () =>
  quietly(() => {
    if (session) return;
    session = new (require('inspector').Session)();
    session.connect();
    if (SHARED) return;
    ask('Profiler.enable');
    ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  });

exports.write = () =>
  quietly(() => {
    const scripts = take().filter((script) => /^(file:|\/|[A-Za-z]:)/.test(script.url) && isOwn(pathOf(script.url)));
    if (scripts.length === 0) return;
    ask('Debugger.enable');
    scripts.forEach((script) => quietly(() => appendFileSync(REPORT, lcovOf(script))));
    ask('Debugger.disable');
  });
