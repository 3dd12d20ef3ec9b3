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
import { countChanges, countInSheet, prepareCanvas } from './lib/canvas.mjs';
import { askForProperties } from './lib/css-properties.mjs';

const FOLDER = fileURLToPath(new URL('../tests/tables/', import.meta.url));
process.env.FONTCONFIG_FILE = `${FOLDER}../fonts.conf`;
const SIDE = 96;
// A change shows when this many pixels differ.
const LEAST_PIXELS = 8;
// A property that takes any word would otherwise be tried with all of them.
const [MOST_VALUES, MOST_SHORTHAND_VALUES] = [10, 3];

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

/** @type {(attributes: string, body: string) => string} */
const svgFile = (attributes, body) =>
  `<svg ${attributes} xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
  `font-family="DejaVu Serif">${body}</svg>`;

/** The same as host_text() in tests/tables/hosts.c. @type {(host: Host, defs?: string) => string} */
const fileOf = ({ name, markup }, defs = DEFS.markup) =>
  svgFile(`${name === 'root' ? 'id="it" ' : ''}width="${SIDE}" height="${SIDE}"`, defs + markup);

/** Sets an attribute of the element "it", or drops it for "". @type {(text: string, name: string, value: string) => string} */
function withAttribute(text, name, value) {
  return text.replace(/(<\w+ id="it")([^>]*)/, (_all, start, rest) =>
    start + (value && ` ${name}="${escape(value)}"`) + rest.replace(new RegExp(` ${name}="[^"]*"`), ''));
}

/** What stands for the host in a sheet. A root has to be a CSS box there too. @type {(host: Host) => string} */
const cellOf = (host) => host.name !== 'root' ? host.markup :
  `<foreignObject width="${SIDE}" height="${SIDE}" class="page">${fileOf(host, '')}</foreignObject>`;

/**
 * Which cells differ from the first of their row. Each cell gets ids of its own.
 * @type {(page: Page, rows: string[][]) => Promise<boolean[][]>}
 */
async function whichCellsShow(page, rows) {
  const cells = rows.flatMap((row, y) => row.map((markup, x) =>
    `<svg x="${x * SIDE}" y="${y * SIDE}" width="${SIDE}" height="${SIDE}">` +
    `${markup.replace(/(["#])it\b/g, `$1it${x}x${y}`)}</svg>`));
  const size = `width="${rows[0].length * SIDE}" height="${rows.length * SIDE}"`;
  const sheet = svgFile(size, `<style>.page>svg{display:block}</style>${DEFS.markup}${cells.join('')}`);
  return (await countInSheet(page, sheet, SIDE)).map((row) => row.map((pixels) => pixels >= LEAST_PIXELS));
}

/**
 * A property's first value that shows on each host, and every other value on the first host that shows
 * it. A CSS box shows nearly everything, so there one value will do.
 * @type {(page: Page, property: import('./lib/css-properties.mjs').Property) => Promise<string[][]>}
 */
async function tryProperty(page, { name, sets, values, initial }) {
  const others = values.filter((value) => value !== initial);
  const step = Math.max(1, others.length / (sets[0] === name ? MOST_VALUES : MOST_SHORTHAND_VALUES));
  const tried = others.filter((_value, i) => Math.floor(i / step) !== Math.floor((i - 1) / step));
  const hosts = HOSTS.filter((host) => host.tries !== 'attributes');
  if (!tried.length) return [];
  const shows = await whichCellsShow(page, hosts.map(cellOf).map((cell) =>
    [cell, ...tried.map((value) => withAttribute(cell, 'style', `${name}:${value}`))]));
  const shown = new Set();
  return hosts.flatMap((host, y) => {
    const isBox = /^(root|html|foreignObject)$/.test(host.name);
    const visible = tried.filter((_value, x) => shows[y][x]);
    const kept = visible.filter((value, i) => i === 0 || (!isBox && !shown.has(value)));
    if (!isBox) visible.forEach((value) => shown.add(value));
    return kept.map((value) => [host.name, 'css', name, value]);
  });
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
  const tried = [...new Map([...OTHERS, .../** @type {[string, string][]} */ (typed)])]
    .flatMap(([name, list]) => [...list.split(';'), ''].map((value) => ({ name, value, list })))
    .filter(({ name, value }) => withAttribute(file, name, value) !== file);
  const changed = (/** @type {string} */ text) => tried.map(({ name, value }) => withAttribute(text, name, value));
  // These two act on the whole file, so they cannot share a sheet.
  const shows = /^(root|style)$/.test(host.name)
    ? (await countChanges(page, { original: file, copies: changed(file), side: 0, aspects: [1] }))
      .map((pixels) => pixels !== null && pixels[0] >= LEAST_PIXELS)
    : (await whichCellsShow(page, [[host.markup, ...changed(host.markup)]]))[0];
  const visible = tried.filter((_each, i) => shows[i]);
  return visible
    .filter(({ name, value, list }, i) => !value || visible[i - (list === VALUES.Enumeration ? 3 : 1)]?.name !== name)
    .map(({ name, value }) => [host.name, 'attribute', name, value]);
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
  for (const [done, property] of properties.entries()) {
    if (done % 50 === 0) console.error(`${done} of ${properties.length} properties`);
    rows.push(...(await tryProperty(page, property)));
  }
  write('changes.tsv', rows);
  console.log(`${properties.length} names of properties, ${rows.length} changes that Chromium shows`);
});
