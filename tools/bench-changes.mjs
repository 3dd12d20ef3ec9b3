#!/usr/bin/env node
// Does `compare` ever call a visible change `same`? Each copy of a file has one attribute, declaration
// or element dropped or changed, and Chromium judges whether that shows. It prints a table, lists the
// changes that were missed, and fails if there is one in the file's own picture.
//
// usage: tools/bench-changes.mjs [--copies N] [--seed N] [--keep DIR] [--jobs N] [FOLDER...]
// After `tools/setup browser`. FOLDER is ../shared/cases by default, and SVGPROOF names the command.
// DIR keeps the copies, and Chromium's answers are reused from it.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { withPage } from './lib/browser.mjs';
import { countChanges, prepareCanvas } from './lib/canvas.mjs';
import { changeOf, partsOf, poolOf, randomFrom } from './lib/changes.mjs';

const TOP = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = process.env.SVGPROOF ?? `${TOP}build/src/cli/svgproof`;
// Each renderer chooses among installed fonts in its own way, so both are given the same few.
process.env.FONTCONFIG_FILE ??= `${TOP}tests/fonts.conf`;
const LARGEST_FILE = 300_000;
// Chromium draws an <img> with this longer side: in the original's shape, and in a wider box.
const SIDE = 400;
const ASPECTS = [1, 1.7];
// A change shows when this many pixels differ.
const LEAST_PIXELS = 12;

/** @typedef {import('./lib/changes.mjs').Change & {file: string, original: string, key: string}} Copy */
/** @typedef {Record<string, number[] | null>} Answers */

/** @type {<T>(list: T[], keyOf: (each: T) => string) => Map<string, T[]>} */
function groupBy(list, keyOf) {
  const groups = new Map();
  for (const each of list) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return groups;
}

/** @type {(folders: string[], count: number, seed: number) => Copy[]} */
function makeCopies(folders, count, seed) {
  const files = folders
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()
      .map((name) => path.join(folder, name)))
    .filter((file) => /(?<!\.same|\.broken)\.svg$/.test(file) && fs.statSync(file).size <= LARGEST_FILE)
    .map((file) => ({ file, original: fs.readFileSync(file, 'utf8') }))
    .map((each) => ({ ...each, parts: partsOf(each.original) }));
  const pool = poolOf(files.flatMap(({ parts }) => parts));
  const random = randomFrom(seed);
  /** @type {Map<string, Copy>} */
  const copies = new Map();
  // Each folder gets as many copies as another, however many files it has.
  const groups = [...groupBy(files, ({ file }) => path.relative(folders[0], file).split('/')[0]).values()];
  for (let turn = 0; copies.size < count && turn < 20 * count; turn++) {
    const group = groups[turn % groups.length];
    const { file, original, parts } = group[Math.floor(random() * group.length)];
    const change = changeOf(original, parts, pool, random);
    if (!change) continue;
    const key = createHash('sha1').update(original).update(change.text).digest('hex').slice(0, 12);
    copies.set(key, { ...change, file: path.relative(folders[0], file), original, key });
  }
  return [...copies.values()];
}

/** @type {(copies: Copy[], cache: string) => Promise<Answers>} */
async function askChromium(copies, cache) {
  /** @type {Answers} */
  const answers = fs.existsSync(cache) ? JSON.parse(fs.readFileSync(cache, 'utf8')) : {};
  const open = groupBy(copies.filter(({ key }) => !(key in answers)), ({ original }) => original);
  if (open.size === 0) return answers;
  await withPage({}, async (page) => {
    await prepareCanvas(page);
    for (const [original, group] of open) {
      // An animated original is drawn again last. If that differs, the picture depends on the moment.
      const again = /animat|<set\b/.test(original) ? [`${original} `] : [];
      const texts = [...group.map(({ text }) => text), ...again];
      const counts = await countChanges(page, { original, copies: texts, side: SIDE, aspects: ASPECTS });
      const steady = !again.length || counts.at(-1)?.every((pixels) => pixels === 0);
      group.forEach(({ key }, i) => (answers[key] = steady ? counts[i] : null));
    }
  }).finally(() => fs.writeFileSync(cache, JSON.stringify(answers)));
  return answers;
}

/** @type {(copies: Copy[], folder: string, jobs: string) => Map<string, string>} */
function askSvgproof(copies, folder, jobs) {
  const [before, after] = ['before', 'after'].map((name) => path.join(folder, name));
  for (const each of [before, after]) {
    fs.rmSync(each, { recursive: true, force: true });
    fs.mkdirSync(each);
  }
  for (const { key, original, text } of copies) {
    fs.writeFileSync(path.join(before, `${key}.svg`), original);
    fs.writeFileSync(path.join(after, `${key}.svg`), text);
  }
  const { stdout, stderr } = spawnSync(COMMAND, ['compare', before, after, '--format', 'jsonl', '--jobs', jobs],
    { encoding: 'utf8', maxBuffer: 2 ** 29 });
  if (!stdout) throw new Error(`${COMMAND} gave no records: ${stderr}`);
  fs.writeFileSync(path.join(folder, 'results.jsonl'), stdout);
  const records = stdout.trimEnd().split('\n').map((line) => JSON.parse(line));
  return new Map(records.filter(({ file }) => file).map(({ file, verdict }) => [path.basename(file, '.svg'), verdict]));
}

/** @type {(title: string, copies: Copy[]) => void} */
function list(title, copies) {
  console.log(`\n${title}: ${copies.length}`);
  for (const { key, file, line, kind, name, from, to } of copies)
    console.log(`  ${key} ${file}:${line}: ${kind} ${name} ${[from, to].map((text) => JSON.stringify(text.slice(0, 40))).join(' to ')}`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    copies: { type: 'string', default: '3600' },
    seed: { type: 'string', default: '1' },
    jobs: { type: 'string', default: String(os.availableParallelism()) },
    keep: { type: 'string' },
  },
});
const folder = values.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), 'svgproof-changes-'));
fs.mkdirSync(folder, { recursive: true });
const made = makeCopies(positionals.length ? positionals : [`${TOP}../shared/cases`], Number(values.copies), Number(values.seed));
const answers = await askChromium(made, path.join(folder, 'chromium.json'));
const copies = made.filter(({ key }) => answers[key]);
const verdicts = askSvgproof(copies, folder, values.jobs);
if (!values.keep) fs.rmSync(folder, { recursive: true });

const shownIn = (/** @type {Copy} */ { key }) => answers[key]?.findIndex((pixels) => pixels >= LEAST_PIXELS);
const rows = Object.entries({ 'In its own picture': 0, 'Only in a wider box': 1, 'In neither': -1 })
  .map(([title, box]) => ({ title, group: copies.filter((copy) => shownIn(copy) === box) }));
const VERDICTS = ['different', 'unproven', 'same', 'error'];
console.log(`| Chromium shows the change | Copies | ${VERDICTS.join(' | ')} |\n|---|---|---|---|---|---|`);
for (const { title, group } of [...rows, { title: 'All', group: copies }]) {
  const counts = VERDICTS.map((verdict) => group.filter(({ key }) => verdicts.get(key) === verdict).length);
  const cells = counts.map((count) => `${count} (${((100 * count) / (group.length || 1)).toFixed(1)}%)`);
  console.log(`| ${title} | ${group.length} | ${cells.join(' | ')} |`);
}
console.log(`\n${made.length - copies.length} more copies are not judged: Chromium cannot load them, or draws the original unsteadily.`);
const [missed, elsewhere] = rows.map(({ group }) => group.filter(({ key }) => verdicts.get(key) === 'same'));
list('Called same, though their own picture changed', missed);
list('Called same, though they differ in a wider box', elsewhere);
process.exitCode = missed.length ? 1 : 0;
