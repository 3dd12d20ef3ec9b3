// Counts the pixels in which Chromium draws rewritten files differently from their original.
//
// Each line of standard input is a JSON list of paths, the original first. Each line of standard
// output has a count for each rewrite, with null where a file could not be drawn. Files are drawn
// with a longer side of 512, or with --window as pages in a window of 800 by 600. With
// --delta, each count becomes a pair: the count, and the largest difference in a premultiplied
// channel. Where that is large, it is taken again from pictures that were drawn four times as large
// and then reduced. Skia antialiases in steps of 64, and otherwise for a rect than for a path.
// With --fine, all pictures are drawn so, which takes out the fitting of text to whole pixels.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { withPage } from './browser.mjs';

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Size & {data: Buffer}} Picture */

const SIDE = 512;
const LARGE_DELTA = 32;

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

/** @type {(page: Page, file: string, size?: Size, zoom?: number) => Promise<Buffer>} */
async function drawAsImage(page, file, size, zoom = process.argv.includes('--fine') ? 4 : 1) {
  const source = `data:image/svg+xml;base64,${fs.readFileSync(file, 'base64')}`;
  const url = await page.evaluate(async ({ source, size, side, zoom }) => {
    const image = new Image();
    image.src = source;
    await image.decode();
    const scale = side / Math.max(image.width, image.height);
    const width = size?.width ?? Math.ceil(image.width * scale);
    const height = size?.height ?? Math.ceil(image.height * scale);
    /** @type {(from: CanvasImageSource, factor: number) => HTMLCanvasElement} */
    const paint = (from, factor) => {
      const canvas = document.createElement('canvas');
      [canvas.width, canvas.height] = [width * factor, height * factor];
      canvas.getContext('2d')?.drawImage(from, 0, 0, canvas.width, canvas.height);
      return factor > 1 ? paint(canvas, factor / 2) : canvas;
    };
    return paint(image, zoom).toDataURL();
  }, { source, size, side: SIDE, zoom });
  return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
}

/** @type {typeof drawAsImage} */
const draw = process.argv.includes('--window') ? drawAsPage : drawAsImage;

/** @type {(page: Page, file: string, size?: Size, zoom?: number) => Promise<Picture | null>} */
async function picture(page, file, size, zoom) {
  try {
    return PNG.sync.read(await draw(page, file, size, zoom));
  } catch {
    return null;
  }
}

/** @type {(before: Picture, after: Picture) => number} */
function largestDelta(before, after) {
  /** @type {(data: Buffer, at: number) => number} */
  const channel = (data, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  let delta = 0;
  for (let at = 0; at < before.data.length; at++)
    delta = Math.max(delta, Math.abs(channel(before.data, at) - channel(after.data, at)));
  return Math.round(delta);
}

/** @type {(page: Page, files: string[]) => Promise<(number | number[] | null)[]>} */
async function compare(page, [original, ...rewrites]) {
  const before = await picture(page, original);
  const counts = [];
  for (const file of rewrites) {
    const size = before ? { width: before.width, height: before.height } : undefined;
    const after = before && (await picture(page, file, size));
    const count = before && after && pixelmatch(before.data, after.data, undefined, before.width, before.height);
    if (!before || !after || !process.argv.includes('--delta')) {
      counts.push(count);
      continue;
    }
    const isLarge = largestDelta(before, after) > LARGE_DELTA;
    const first = isLarge ? await picture(page, original, size, 4) : before;
    const second = isLarge ? await picture(page, file, size, 4) : after;
    counts.push(first && second && [count ?? 0, largestDelta(first, second)]);
  }
  return counts;
}

await withPage({ viewport: { width: 800, height: 600 } }, async (page) => {
  for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean))
    console.log(JSON.stringify(await compare(page, JSON.parse(line))));
});
