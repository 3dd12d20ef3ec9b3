#!/usr/bin/env node
// Where librsvg draws a file unlike Chromium: does `lint` say so, and does `portable` repair it
// without changing Chromium's picture? It prints one row of a table for each folder.
// A file that differs and is not both named and repaired is judged again by the same rule, drawn four
// times as large and reduced: a difference of the drawing grows with the picture, antialiasing does not.
//
// usage: tools/bench-portable.mjs [--keep DIR] FOLDER...      after `tools/setup browser`
// SVGPROOF names the command. DIR keeps the pictures, and Chromium's are reused from it.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { PNG } from 'pngjs';
import { withPage } from './lib/browser.mjs';

const TOP = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = process.env.SVGPROOF ?? `${TOP}build/src/cli/svgproof`;
// Each renderer chooses among installed fonts in its own way, so both are given one family alone.
process.env.FONTCONFIG_FILE ??= `${TOP}tools/lib/one-family.conf`;
const WINDOW = { width: 800, height: 600 };
// A picture has twice the file's own size, with its longer side kept between these.
const [SHORTEST, LONGEST] = [512, 1600];
// Two rasterizers never agree on edges. A pixel differs when a channel lies this far outside the
// range of the 3×3 pixels around it in the other picture, and a picture when this many pixels do.
const CHANNEL_SLACK = 40;
const PIXEL_SLACK = 12;
const SECOND_ZOOM = 4;

/** @typedef {{width: number, height: number, data: Buffer}} Picture */
/** @typedef {import('playwright-core').Page} Page */

/** @type {(file: string) => Picture} */
const read = (file) => PNG.sync.read(fs.readFileSync(file));

/**
 * Each pixel is the mean of a square of `zoom` by `zoom`, with colours weighted by their alpha.
 * @param {Picture} large @param {number} zoom @returns {Picture}
 */
function reduced(large, zoom) {
  if (zoom === 1) return large;
  const [width, height] = [large.width, large.height].map((side) => Math.floor(side / zoom));
  const data = Buffer.alloc(4 * width * height);
  const sums = new Float64Array(4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      sums.fill(0);
      for (let j = y * zoom; j < (y + 1) * zoom; j++)
        for (let i = x * zoom; i < (x + 1) * zoom; i++) {
          const from = 4 * (j * large.width + i);
          for (let c = 0; c < 3; c++) sums[c] += large.data[from + c] * large.data[from + 3];
          sums[3] += large.data[from + 3];
        }
      const to = 4 * (y * width + x);
      for (let c = 0; c < 3; c++) data[to + c] = Math.round(sums[c] / (sums[3] || 1));
      data[to + 3] = Math.round(sums[3] / zoom ** 2);
    }
  return { width, height, data };
}

/** @param {Picture} picture @param {number} grey @returns {Picture} */
function laidOn({ width, height, data }, grey) {
  const flat = Buffer.allocUnsafe(data.length);
  for (let at = 0; at < data.length; at += 4)
    for (let c = 0; c < 3; c++) flat[at + c] = grey + ((data[at + c] - grey) * data[at + 3]) / 255;
  return { width, height, data: flat };
}

/** @param {Picture} a @param {Picture} b @param {number} x @param {number} y @param {number} c */
function isOutOfRange(a, b, x, y, c) {
  const value = a.data[4 * (y * a.width + x) + c];
  if (Math.abs(value - b.data[4 * (y * b.width + x) + c]) <= CHANNEL_SLACK) return false;
  const near = [];
  for (let j = Math.max(0, y - 1); j <= Math.min(b.height - 1, y + 1); j++)
    for (let i = Math.max(0, x - 1); i <= Math.min(b.width - 1, x + 1); i++)
      near.push(b.data[4 * (j * b.width + i) + c]);
  return value < Math.min(...near) - CHANNEL_SLACK || value > Math.max(...near) + CHANNEL_SLACK;
}

/** @param {Picture} a @param {Picture} b */
function countOutOfRange(a, b) {
  let count = 0;
  for (let y = 0; y < Math.min(a.height, b.height); y++)
    for (let x = 0; x < Math.min(a.width, b.width); x++)
      for (let c = 0; c < 3; c++)
        if (isOutOfRange(a, b, x, y, c) || isOutOfRange(b, a, x, y, c)) {
          count++;
          break;
        }
  return count;
}

/** On a white page or on a black one. @type {(a: Picture, b: Picture) => number} */
const countDiffering = (a, b) => Math.max(...[255, 0].map((grey) => countOutOfRange(laidOn(a, grey), laidOn(b, grey))));

/** Runs in the page: the root's fixed size, else that of its viewBox, else the window's. */
function canvasSize() {
  const root = /** @type {SVGSVGElement} */ (/** @type {Element} */ (document.documentElement));
  const box = root.viewBox.baseVal;
  const [width, height] = /** @type {const} */ (['width', 'height']).map((name) => {
    // The style attribute wins over the attribute of the same name.
    if (root.style[name].endsWith('px')) return parseFloat(root.style[name]);
    const side = root[name].baseVal;
    return side.unitType === SVGLength.SVG_LENGTHTYPE_PERCENTAGE ? 0 : side.value;
  });
  if (!box?.width || !box.height) return [width || innerWidth, height || innerHeight];
  return [width || (height * box.width) / box.height || box.width,
    height || (width * box.height) / box.width || box.height];
}

/**
 * Runs in the page: holds an endless animation at a moment, and a CSS one that ends at its end.
 * @param {number} seconds
 */
function holdAnimations(seconds) {
  const root = /** @type {SVGSVGElement} */ (/** @type {Element} */ (document.documentElement));
  root.pauseAnimations();
  root.setCurrentTime(seconds);
  for (const animation of document.getAnimations()) {
    const end = Number(animation.effect?.getComputedTiming().endTime);
    animation.pause();
    animation.currentTime = Number.isFinite(end) ? end : seconds * 1000;
  }
}

/**
 * Runs in the page. Chromium snaps the root's box to whole pixels, so it is the box that is enlarged.
 * @param {{size: number[], scale: number}} job
 */
function enlarge({ size, scale }) {
  const root = document.documentElement;
  if (!root.hasAttribute('viewBox')) root.setAttribute('viewBox', `0 0 ${size.join(' ')}`);
  root.style.cssText += `;width:${size[0] * scale}px;height:${size[1] * scale}px;max-width:none`;
}

/**
 * Of the sides near the one that is wanted, the one that brings the other closest to whole pixels.
 * @param {number[]} size
 */
function longerSide(size) {
  const wanted = Math.min(LONGEST, Math.max(SHORTEST, Math.ceil(2 * Math.max(...size))));
  const ratio = Math.min(...size) / Math.max(...size);
  const rest = (/** @type {number} */ side) => Math.abs(side * ratio - Math.round(side * ratio));
  return Array.from({ length: 64 }, (_, i) => wanted + i).reduce((best, side) => (rest(side) < rest(best) - 0.01 ? side : best));
}

/** @type {(page: Page, file: string, stem: string, zoom?: number) => Promise<Picture>} */
async function drawInChromium(page, file, stem, zoom = 1) {
  const digest = createHash('sha256').update(fs.readFileSync(file)).digest('hex').slice(0, 8);
  const out = `${stem}.chromium-${digest}.png`;
  if (fs.existsSync(out)) return reduced(read(out), zoom);
  await page.setViewportSize(WINDOW);
  await page.goto(pathToFileURL(file).href);
  const size = await page.evaluate(canvasSize);
  const scale = (zoom * longerSide(size)) / Math.max(...size);
  const [width, height] = size.map((length) => Math.round(length * scale));
  await page.setViewportSize({ width, height });
  await page.evaluate(enlarge, { size, scale });
  // An animation is taken at its start, unless that shows nothing.
  const shoot = async (/** @type {number} */ seconds) => {
    await page.evaluate(holdAnimations, seconds);
    await page.screenshot({ path: out, omitBackground: true, caret: 'initial', timeout: 60000 });
    return reduced(read(out), zoom);
  };
  const first = await shoot(0);
  return first.data.some((value) => value) ? first : shoot(0.5);
}

/** @type {(file: string, out: string, browser: Picture, zoom?: number) => number} */
function differenceInLibrsvg(file, out, browser, zoom = 1) {
  const size = String(zoom * Math.max(browser.width, browser.height));
  // A large picture may be beyond svgproof's limit, so librsvg's own command draws it.
  const run = zoom === 1
    ? spawnSync(COMMAND, ['render', file, '-o', out, '--engine', 'librsvg', '--size', size])
    : spawnSync('rsvg-convert', [file, '-o', out, '--keep-aspect-ratio', '--width', size, '--height', size]);
  if (run.error) throw run.error;
  return run.status === 0 ? countDiffering(browser, reduced(read(out), zoom)) : Infinity;
}

/**
 * The pixels that differ in the large pictures, before `portable` and after it.
 * @param {Page} page @param {string} file @param {string | null} output null if nothing was changed
 * @param {string} stem
 */
async function differencesWhenLarge(page, file, output, stem) {
  const large = `${stem}.large`;
  const browser = await drawInChromium(page, file, large, SECOND_ZOOM);
  const before = differenceInLibrsvg(file, `${large}.before.png`, browser, SECOND_ZOOM);
  const after = output ? differenceInLibrsvg(output, `${large}.after.png`, browser, SECOND_ZOOM) : before;
  console.error(`${path.basename(stem)} at ${SECOND_ZOOM}×: ${before} pixels differ, ${after} after`);
  return [before, after];
}

/** @type {(file: string) => string[]} */
function lintCodes(file) {
  const run = spawnSync(COMMAND, ['lint', file, '--format', 'jsonl'], { encoding: 'utf8', maxBuffer: 1 << 28 });
  return [...new Set([...run.stdout.matchAll(/"code": ?"([^"]+)"/g)].map((match) => match[1]))];
}

/** What each column of the table counts. @param {Page} page @param {string} file @param {string} stem */
async function judge(page, file, stem) {
  const browser = await drawInChromium(page, file, stem);
  const before = differenceInLibrsvg(file, `${stem}.before.png`, browser);
  const codes = lintCodes(file);
  const output = `${stem}.svg`;
  fs.rmSync(output, { force: true });
  spawnSync(COMMAND, ['normalize', file, '--pass', 'portable', '-o', output]);
  const written = fs.existsSync(output);
  const changed = written && !fs.readFileSync(file).equals(fs.readFileSync(output));
  const after = changed ? differenceInLibrsvg(output, `${stem}.after.png`, browser) : before;
  const harm = changed ? countDiffering(browser, await drawInChromium(page, output, `${stem}.after`)) : 0;
  const [differs, warns] = [before > PIXEL_SLACK, codes.length > 0];
  if (differs || warns || !written || Math.max(after, harm) > PIXEL_SLACK)
    console.error(`${path.basename(stem)}: ${before} pixels differ, ${written ? after : 'not written'} after, ${harm} in Chromium; ${codes}`);
  const repaired = differs && Math.max(after, harm) <= PIXEL_SLACK;
  const [largeBefore, largeAfter] = differs && !(warns && repaired)
    ? await differencesWhenLarge(page, file, changed ? output : null, stem)
    : [before, after];
  const stillDiffers = largeBefore > PIXEL_SLACK;
  return {
    Files: true,
    Differ: differs,
    'Named by lint': differs && warns,
    Repaired: repaired,
    'Others warned of': !differs && warns,
    Harmed: harm > PIXEL_SLACK || (!differs && after > PIXEL_SLACK),
    'Not written': !written,
    [`Differ at ${SECOND_ZOOM}×`]: stillDiffers,
    [`Named at ${SECOND_ZOOM}×`]: stillDiffers && warns,
    [`Repaired at ${SECOND_ZOOM}×`]: stillDiffers && Math.max(largeAfter, harm) <= PIXEL_SLACK,
    [`Others warned of at ${SECOND_ZOOM}×`]: !stillDiffers && warns,
  };
}

const { values, positionals } = parseArgs({ options: { keep: { type: 'string' } }, allowPositionals: true });
const pictures = values.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), 'portable-'));
fs.mkdirSync(pictures, { recursive: true });

/** By folder and column. @type {Record<string, Record<string, number>>} */
const table = {};
/** @type {Record<string, number>} */
const total = {};
await withPage({}, async (page) => {
  for (const folder of positionals) {
    const counts = (table[path.basename(folder)] ??= {});
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter(each => each.endsWith('.svg')).sort()) {
      const stem = path.join(pictures, `${path.basename(folder)}-${name.slice(0, -4).replaceAll('/', '-')}`);
      const result = await judge(page, path.resolve(folder, name), stem).catch((error) => {
        console.error(`${name}: ${error}`);
        return {};
      });
      for (const [column, holds] of Object.entries(result))
        for (const sums of [counts, total]) sums[column] = (sums[column] ?? 0) + Number(holds);
    }
  }
});
const columns = Object.keys(total);
console.log(`| Folder | ${columns.join(' | ')} |\n|---|${'---|'.repeat(columns.length)}`);
for (const [folder, counts] of Object.entries({ ...table, All: total }))
  console.log(`| ${folder} | ${columns.map((column) => counts[column] ?? 0).join(' | ')} |`);
if (!values.keep) fs.rmSync(pictures, { recursive: true });
