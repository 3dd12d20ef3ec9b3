#!/usr/bin/env node
// Rewrites the table of docs/deviations.md from `svgproof deviations`, with Chromium's and
// librsvg's picture of each probe. It fails if Chromium draws a probe as librsvg does, or unlike the
// plain document that its row gives for it. A row that only concerns antialiased edges need not differ.
// Needs `tools/setup browser`.
//
// usage: tools/update-deviations.mjs [SVGPROOF]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import { withPage } from './lib/browser.mjs';

/** @typedef {{name: string, present: boolean, renderer: string, repairable: boolean, edges_only: boolean,
 *   sentence: string, fix: string, specification: string, source: string | null, probe: string, in_browser: string | null}} Row */

const TOP = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = process.argv[2] ?? `${TOP}build/src/cli/svgproof`;
const PAGE = `${TOP}docs/deviations.md`;
const PICTURES = 'images/deviations';
const HEADING = '## The table\n';
const [PROBE_SIDE, SIDE, GAP] = [40, 80, 8];
process.env.FONTCONFIG_FILE = `${TOP}tests/fonts.conf`;

/** @type {(page: import('playwright-core').Page, probe: string) => Promise<PNG>} */
async function drawInChromium(page, probe) {
  await page.goto(`data:image/svg+xml;base64,${Buffer.from(probe).toString('base64')}`);
  return PNG.sync.read(await page.screenshot({ omitBackground: true }));
}

/** @type {(probe: string) => PNG} */
function drawInLibrsvg(probe) {
  const call = ['render', '-', '-o', '-', '--engine', 'librsvg', '--size', `${SIDE}`];
  return PNG.sync.read(execFileSync(COMMAND, call, { input: probe }));
}

/** Both on a light ground, which shows their extent in any theme. @type {(pair: PNG[]) => PNG} */
function sideBySide(pair) {
  const sheet = new PNG({ width: 2 * SIDE + GAP, height: SIDE });
  pair.forEach(({ data }, place) => {
    for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
      const at = Math.floor(pixel / SIDE) * sheet.width + (pixel % SIDE) + place * (SIDE + GAP);
      const alpha = data[4 * pixel + 3] / 255;
      const over = (/** @type {number} */ i) => data[4 * pixel + i] * alpha + 232 * (1 - alpha);
      sheet.data.set([over(0), over(1), over(2), 255].map(Math.round), 4 * at);
    }
  });
  return sheet;
}

/** @type {(row: Row) => string} */
function tableRow({ name, present, renderer, repairable, sentence, fix, specification, source, probe }) {
  const example = probe
    .replace(/^<svg xmlns=[^>]*height='40'>(.*)<\/svg>$/, '$1')
    .replace(/base64,[^']*/, 'base64,…');
  const absent = present ? '' : ' *This version of librsvg does not have it.*';
  const whose = renderer === 'chromium' ? ' *Of Chromium.*' : '';
  const repair = repairable ? ' `portable` repairs it.' : '';
  const links = `[Specification](${specification})${source ? `, [source](${source})` : ''}.`;
  const cells = [
    `![Chromium and librsvg](${PICTURES}/${name}.png)`,
    `**${name}**:${whose} ${sentence}${absent} Fix: ${fix}${repair} ${links}<br>\`${example}\``,
  ];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
}

/** @type {{librsvg: string, deviations: Row[]}} */
const table = JSON.parse(execFileSync(COMMAND, ['deviations', '--json'], { encoding: 'utf8' }));
const options = {
  viewport: { width: PROBE_SIDE, height: PROBE_SIDE },
  deviceScaleFactor: SIDE / PROBE_SIDE,
};
fs.rmSync(`${TOP}docs/${PICTURES}`, { recursive: true, force: true });
fs.mkdirSync(`${TOP}docs/${PICTURES}`, { recursive: true });
const chromium = await withPage(options, async (page) => {
  for (const { name, present, probe, edges_only: edgesOnly, in_browser: plain } of table.deviations) {
    const pair = [await drawInChromium(page, probe), drawInLibrsvg(probe)];
    fs.writeFileSync(`${TOP}docs/${PICTURES}/${name}.png`, PNG.sync.write(sideBySide(pair)));
    if (present && !edgesOnly && pair[0].data.equals(pair[1].data)) {
      console.error(`${name}: Chromium draws the probe as librsvg does`);
      process.exitCode = 1;
    }
    if (plain && !pair[0].data.equals((await drawInChromium(page, plain)).data)) {
      console.error(`${name}: Chromium draws the probe unlike the row's in_browser`);
      process.exitCode = 1;
    }
  }
  return page.context().browser()?.version().split('.')[0];
});
fs.writeFileSync(
  PAGE,
  `${fs.readFileSync(PAGE, 'utf8').split(HEADING)[0]}${HEADING}
Each picture has Chromium ${chromium} on the left and librsvg ${table.librsvg} on the right. The examples stand in
a root of 40 by 40. \`tools/update-deviations.mjs\` writes this section.

| Pictures | Deviation |
|---|---|
${table.deviations.map(tableRow).join('')}`,
);
