// Draws SVG texts as images inside one page, and compares the pictures there. That is far quicker
// than a screenshot for each.

/** Runs in the page. It defines the two functions below there. */
function install() {
  // A pixel differs when a channel moves this far.
  const CHANNEL_SLACK = 40;
  /** @type {(text: string) => Promise<HTMLImageElement | null>} */
  const load = async (text) => {
    const image = new Image();
    const url = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    // A picture with HTML in it can be read back only if it came from a data: URL.
    image.src = text.includes('foreignObject') ? `data:image/svg+xml,${encodeURIComponent(text)}` : url;
    // decode() would wait for the compositor, which takes far longer than the drawing.
    const loaded = await new Promise((resolve) => {
      image.onload = () => resolve(image);
      image.onerror = () => resolve(null);
    });
    URL.revokeObjectURL(url);
    return loaded;
  };
  /** @type {(image: HTMLImageElement, width: number, height: number) => OffscreenCanvasRenderingContext2D} */
  const draw = (image, width, height) => {
    const canvas = new OffscreenCanvas(width, height);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
      canvas.getContext('2d', { willReadFrequently: true }));
    context.drawImage(image, 0, 0, width, height);
    return context;
  };
  /** @type {(image: HTMLImageElement, width: number, height: number) => Uint8ClampedArray} */
  const pixelsOf = (image, width, height) => draw(image, width, height).getImageData(0, 0, width, height).data;
  /** @type {(a: Uint8ClampedArray, b: Uint8ClampedArray) => number} On black, and in alpha. */
  const count = (a, b) => {
    let pixels = 0;
    const [wordsA, wordsB] = [a, b].map(({ buffer }) => new Uint32Array(buffer));
    for (let at = 0; at < a.length; at += 4) {
      if (wordsA[at / 4] === wordsB[at / 4]) continue;
      let most = Math.abs(a[at + 3] - b[at + 3]);
      for (let c = at; c < at + 3; c++)
        most = Math.max(most, Math.abs(a[c] * a[at + 3] - b[c] * b[at + 3]) / 255);
      pixels += most > CHANNEL_SLACK ? 1 : 0;
    }
    return pixels;
  };
  /** @param {{original: string, copies: string[], side: number, aspects: number[]}} job */
  const countChanges = async ({ original, copies, side, aspects }) => {
    const first = await load(original);
    if (!first?.width || !first.height) return copies.map(() => null);
    const boxes = aspects.map((aspect) => {
      const [width, height] = [first.width * aspect, first.height];
      const scale = side ? side / Math.max(width, height) : 1;
      return [Math.ceil(width * scale), Math.ceil(height * scale)];
    });
    const before = boxes.map(([width, height]) => pixelsOf(first, width, height));
    const counts = [];
    for (const copy of copies) {
      const image = await load(copy);
      counts.push(image && boxes.map(([width, height], i) => count(before[i], pixelsOf(image, width, height))));
    }
    return counts;
  };
  /** @param {{sheet: string, side: number}} job */
  const countInSheet = async ({ sheet, side }) => {
    const image = await load(sheet);
    if (!image) throw new Error(`Chromium cannot load ${sheet.slice(0, 2000)}`);
    const context = draw(image, image.width, image.height);
    const cell = (/** @type {number} */ x, /** @type {number} */ y) =>
      context.getImageData(x * side, y * side, side, side).data;
    return Array.from({ length: image.height / side }, (_row, y) => {
      const first = cell(0, y);
      return Array.from({ length: image.width / side - 1 }, (_cell, x) => count(first, cell(x + 1, y)));
    });
  };
  Object.assign(window, { countChanges, countInSheet });
}

/** @type {(page: import('playwright-core').Page) => Promise<void>} */
export async function prepareCanvas(page) {
  await page.setContent('<!doctype html>');
  await page.evaluate(install);
}

/**
 * For each copy, how many pixels differ from the original's in each box; null where Chromium cannot
 * load one of the two. A box is the original's own, stretched sideways by one of `aspects`, with
 * `side` as its longer side unless that is 0.
 * @param {import('playwright-core').Page} page
 * @param {{original: string, copies: string[], side: number, aspects: number[]}} job
 * @returns {Promise<(number[] | null)[]>}
 */
export function countChanges(page, job) {
  return page.evaluate((inner) => Reflect.get(window, 'countChanges')(inner), job);
}

/**
 * For a file that is a grid of square cells: how many pixels of each cell differ from the first cell
 * of its row. Loading an image costs more than drawing a hundred small cells.
 * @type {(page: import('playwright-core').Page, sheet: string, side: number) => Promise<number[][]>}
 */
export function countInSheet(page, sheet, side) {
  return page.evaluate((job) => Reflect.get(window, 'countInSheet')(job), { sheet, side });
}
