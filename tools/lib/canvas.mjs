// Draws SVG texts as images inside one page, and compares the pictures there. That is far quicker
// than a screenshot for each.

/** Runs in the page. It defines `countChanges`. */
function install() {
  // A pixel differs when a channel moves this far.
  const CHANNEL_SLACK = 40;
  /** @type {(text: string) => Promise<HTMLImageElement | null>} */
  const load = async (text) => {
    const image = new Image();
    const url = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    // A picture with HTML in it can be read back only if it came from a data: URL.
    image.src = text.includes('foreignObject') ? `data:image/svg+xml,${encodeURIComponent(text)}` : url;
    const loaded = await image.decode().then(() => image, () => null);
    URL.revokeObjectURL(url);
    return loaded;
  };
  /** @type {(image: HTMLImageElement, width: number, height: number) => Uint8ClampedArray} */
  const draw = (image, width, height) => {
    const canvas = new OffscreenCanvas(width, height);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
      canvas.getContext('2d', { willReadFrequently: true }));
    context.drawImage(image, 0, 0, width, height);
    return context.getImageData(0, 0, width, height).data;
  };
  /** @type {(a: Uint8ClampedArray, b: Uint8ClampedArray) => number} On black, and in alpha. */
  const count = (a, b) => {
    let pixels = 0;
    for (let at = 0; at < a.length; at += 4) {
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
    const before = boxes.map(([width, height]) => draw(first, width, height));
    const counts = [];
    for (const copy of copies) {
      const image = await load(copy);
      counts.push(image && boxes.map(([width, height], i) => count(before[i], draw(image, width, height))));
    }
    return counts;
  };
  Object.assign(window, { countChanges });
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
