#!/usr/bin/env node
// Records what Chromium knows and draws, for the tests of the tables in tests/tables:
//   properties.tsv  every property name, the longhands that it sets, and whether it is an attribute
//   changes.tsv     for each property and attribute, changes to the files of hosts.tsv that it shows
// The names come from Chromium and not from svgproof's tables, so a row that is missing is found.
//
// usage: tools/record-tables.mjs      after `tools/setup browser`; takes a few minutes
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { withPage } from './lib/browser.mjs';
import { countChanges, prepareCanvas } from './lib/canvas.mjs';
import { askForProperties } from './lib/css-properties.mjs';

const FOLDER = fileURLToPath(new URL('../tests/tables/', import.meta.url));
process.env.FONTCONFIG_FILE = `${FOLDER}../fonts.conf`;
const SIDE = 96;
// A change shows when this many pixels differ.
const LEAST_PIXELS = 8;
// A property that takes any word would otherwise be tried with all of them.
const MOST_VALUES = 14;

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {{name: string, tries: string, markup: string}} Host */

const [DEFS, ...HOSTS] = fs.readFileSync(`${FOLDER}hosts.tsv`, 'utf8').trimEnd().split('\n')
  .map((line) => line.split('\t'))
  .map(([name, tries, markup]) => ({ name, tries, markup }));

/** Values for an attribute, by the type that the DOM gives it. @type {Record<string, string>} */
const VALUES = {
  Length: '33;60%;.3;.9',
  LengthList: '33;3 30 9',
  Number: '.6;9;40;0',
  NumberList: '40 9;.9;0 1 0 1 0 1 0 1 0',
  Integer: '0;2;5',
  Boolean: 'true',
  Angle: '70;auto',
  Rect: '1 2 6 30',
  PreserveAspectRatio: 'none;xMinYMax slice',
  TransformList: 'translate(.2 .3) rotate(20)',
  String: '#spare;#tile;#track;#blur;SourceAlpha;SourceGraphic;other',
  Enumeration: `userSpaceOnUse;objectBoundingBox;reflect;repeat;spacingAndGlyphs;stretch;auto;multiply;
    hueRotate;luminanceToAlpha;in;xor;lighter;discrete;identity;gamma;wrap;none;R;G;dilate;
    fractalNoise;stitch`.replace(/\s/g, ''),
};
/** Attributes that the DOM does not list as animated ones, or lists under other names. */
const OTHERS = Object.entries({
  d: 'M9 9H80V50Z', points: '9 9 80 9 80 50', path: 'M9 30H90', side: 'right', in: VALUES.String,
  systemLanguage: 'fr', requiredExtensions: 'x', requiredFeatures: 'x', 'xml:space': 'preserve',
  lang: 'tr;sr', 'xml:lang': 'tr;sr', 'xlink:href': VALUES.String, media: 'print', type: 'text/x',
  title: 'x', orient: VALUES.Angle, stdDeviation: '6', radius: '4', baseFrequency: '.3', order: '9 1',
  kernelUnitLength: '4', refX: '9', refY: '9', hidden: 'hidden', transform: VALUES.TransformList,
});

/** @type {(text: string) => string} */
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

/** The same as host_text() in tests/tables/hosts.c. @type {(host: Host, side?: number) => string} */
function fileOf(host, side = SIDE) {
  return `<svg${host.name === 'root' ? ' id="it"' : ''} xmlns="http://www.w3.org/2000/svg" ` +
    `xmlns:xlink="http://www.w3.org/1999/xlink" width="${side}" height="${SIDE}" ` +
    `font-family="DejaVu Serif">${DEFS.markup}${host.markup}</svg>`;
}

/** Sets an attribute of each element "it", or drops it for "". @type {(text: string, name: string, value: string) => string} */
function withAttribute(text, name, value) {
  return text.replace(/(<\w+ id="it\d*")([^>]*)/g, (_all, start, rest) =>
    start + (value && ` ${name}="${escape(value)}"`) + rest.replace(new RegExp(` ${name}="[^"]*"`), ''));
}

/** @type {(page: Page, original: string, copies: string[]) => Promise<boolean[]>} */
async function whichShow(page, original, copies) {
  const counts = await countChanges(page, { original, copies, side: 0, aspects: [1] });
  return counts.map((pixels) => pixels !== null && pixels[0] >= LEAST_PIXELS);
}

/** Several hosts side by side, to find quickly what none of them shows. @type {(hosts: Host[]) => string} */
function gallery(hosts) {
  const cells = hosts.map(({ markup }, i) => `<svg x="${i * SIDE}" width="${SIDE}">` +
    `${markup.replace(/(["#])it\b/g, `$1it${i}`)}</svg>`);
  return fileOf({ name: '', tries: '', markup: cells.join('') }, hosts.length * SIDE);
}

/**
 * A property's first value that shows on each host, and for a longhand also every other value on the
 * first host that shows it.
 * @type {(page: Page, property: import('./lib/css-properties.mjs').Property) => Promise<string[][]>}
 */
async function tryProperty(page, { name, sets, values }) {
  const most = sets.length === 1 && sets[0] !== name ? 2 : MOST_VALUES;
  const step = Math.max(1, values.length / most);
  let tried = values.filter((_value, i) => Math.floor(i / step) !== Math.floor((i - 1) / step));
  const hosts = HOSTS.filter((host) => host.tries !== 'attributes');
  const isBox = (/** @type {Host} */ host) => /^(root|html|foreignObject)$/.test(host.name);
  const changed = (/** @type {string} */ file) =>
    tried.map((value) => withAttribute(file, 'style', `${name}:${value}`));
  const [rows, shown] = [/** @type {string[][]} */ ([]), new Set()];
  const record = async (/** @type {Host} */ host) => {
    const shows = await whichShow(page, fileOf(host), changed(fileOf(host)));
    tried.filter((_value, i) => shows[i]).forEach((value, i) => {
      if (i === 0 || (!shown.has(value) && !isBox(host))) rows.push([host.name, 'css', name, value]);
      if (!isBox(host)) shown.add(value);
    });
  };
  for (const host of hosts.filter(isBox)) await record(host);
  const others = hosts.filter((host) => !isBox(host));
  const shows = await whichShow(page, gallery(others), changed(gallery(others)));
  tried = tried.filter((_value, i) => shows[i]);
  for (const host of tried.length ? others : []) await record(host);
  return rows;
}

/** Runs in the page: the animated attributes of "it", with their types. @param {string} file */
function listAttributes(file) {
  const element = new DOMParser().parseFromString(file, 'image/svg+xml').getElementById('it');
  const found = [];
  for (const key in element) {
    const type = /^SVGAnimated(\w+)/.exec(Reflect.get(element, key)?.constructor?.name)?.[1];
    if (type && key !== 'className') found.push([key, type]);
  }
  return found;
}

/** For each attribute, the first value that shows, and dropping it. @type {(page: Page, host: Host) => Promise<string[][]>} */
async function tryAttributes(page, host) {
  const file = fileOf(host);
  const typed = (await page.evaluate(listAttributes, file)).map(([name, type]) => [name, VALUES[type]]);
  const rows = [];
  for (const [name, list] of new Map([...OTHERS, .../** @type {[string, string][]} */ (typed)])) {
    const values = [...list.split(';'), ''].filter((value) => withAttribute(file, name, value) !== file);
    const shows = await whichShow(page, file, values.map((value) => withAttribute(file, name, value)));
    const all = list === VALUES.Enumeration;
    rows.push(...values.filter((_value, i) => shows[i])
      .filter((value, i) => i === 0 || !value || (all && i < 3))
      .map((value) => [host.name, 'attribute', name, value]));
  }
  return rows;
}

/** @type {(name: string, rows: string[][]) => void} */
const write = (name, rows) =>
  fs.writeFileSync(FOLDER + name, rows.map((row) => `${row.join('\t')}\n`).join(''));

await withPage({}, async (page) => {
  const properties = await askForProperties(page);
  write('properties.tsv', properties.map(({ name, sets, attribute, inherited, initial }) => [
    name, sets.join(' '), [attribute && 'attribute', inherited && 'inherited'].filter(Boolean).join(' '), initial]));
  await prepareCanvas(page);
  const rows = [];
  for (const host of HOSTS) if (host.tries !== 'css') rows.push(...(await tryAttributes(page, host)));
  for (const property of properties) rows.push(...(await tryProperty(page, property)));
  write('changes.tsv', rows);
  console.log(`${properties.length} names of properties, ${rows.length} changes that Chromium shows`);
});
