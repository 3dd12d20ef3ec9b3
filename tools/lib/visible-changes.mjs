// Counts the pixels in which Chromium draws rewritten files differently from their original.
//
// Each line of standard input is a JSON list of paths, the original first. Each line of standard
// output has a count for each rewrite, with null where a file could not be drawn. Files are drawn
// with a longer side of 512, or with --window as pages in a window of 800 by 600. With
// --delta, each count becomes a pair: the count, and the largest difference in a premultiplied
// channel.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { withPage } from './browser.mjs';

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Size & {data: Buffer}} Picture */

const SIDE = 512;

/** @type {(page: Page, file: string) => Promise<Buffer>} */
async function drawAsPage(page, file) {
  await page.goto(pathToFileURL(file).href);
  await page.evaluate(() => {
    const root = document.documentElement;
    if (root instanceof SVGSVGElement) {
      root.pauseAnimations();
      root.setCurrentTime(0.5);
    }
  });
  return page.screenshot({ animations: 'disabled' });
}

/** @type {(page: Page, file: string, size?: Size) => Promise<Buffer>} */
async function drawAsImage(page, file, size) {
  const source = `data:image/svg+xml;base64,${fs.readFileSync(file, 'base64')}`;
  const url = await page.evaluate(async ({ source, size, side }) => {
    const image = new Image();
    image.src = source;
    await image.decode();
    const scale = side / Math.max(image.width, image.height);
    const canvas = document.createElement('canvas');
    canvas.width = size?.width ?? Math.ceil(image.width * scale);
    canvas.height = size?.height ?? Math.ceil(image.height * scale);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  }, { source, size, side: SIDE });
  return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}

const draw = process.argv.includes('--window') ? drawAsPage : drawAsImage;

/** @type {(page: Page, file: string, size?: Size) => Promise<Picture | null>} */
async function picture(page, file, size) {
  try {
    return PNG.sync.read(await draw(page, file, size));
  } catch {
    return null;
  }
}

/** @type {(before: Picture, after: Picture) => number | number[]} */
function measure(before, after) {
  const count = pixelmatch(before.data, after.data, undefined, before.width, before.height);
  if (!process.argv.includes('--delta')) return count;
  /** @type {(data: Buffer, at: number) => number} */
  const channel = (data, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  let delta = 0;
  for (let at = 0; at < before.data.length; at++)
    delta = Math.max(delta, Math.abs(channel(before.data, at) - channel(after.data, at)));
  return [count, Math.round(delta)];
}

/** @type {(page: Page, files: string[]) => Promise<(number | number[] | null)[]>} */
async function compare(page, [original, ...rewrites]) {
  const before = await picture(page, original);
  const counts = [];
  for (const file of rewrites) {
    const after = before && (await picture(page, file, { width: before.width, height: before.height }));
    counts.push(before && after && measure(before, after));
  }
  return counts;
}

await withPage({ viewport: { width: 800, height: 600 } }, async (page) => {
  for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean))
    console.log(JSON.stringify(await compare(page, JSON.parse(line))));
});
