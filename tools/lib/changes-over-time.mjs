// Counts the pixels in which Chromium draws rewritten files differently from their original, over 96
// moments of the first twelve seconds. Each line of standard input is a JSON list of paths, the
// original first. Each line of standard output has a count for each rewrite. An argument
// gives the one moment to look at in their place.
import fs from 'node:fs';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import { withPage } from './browser.mjs';

const [COLUMNS, ROWS, SIDE] = [12, 8, 160];
// Closer together at first, where short animations have their whole cycle.
const MOMENTS = process.argv[2] ? [Number(process.argv[2])] : Array.from({ length: COLUMNS * ROWS }, (_, at) => 0.0137 + 12 * (at / (COLUMNS * ROWS)) ** 1.7);

/**
 * Runs in the page. Each moment has a shadow tree, so that ids and style sheets stay apart.
 * @param {{text: string, moments: number[], side: number}} job
 */
function layOut({ text, moments, side }) {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  document.body.replaceChildren();
  for (const seconds of moments) {
    const cell = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    const root = /** @type {SVGSVGElement} */ (document.importNode(parsed.documentElement, true));
    root.style.cssText += `;display:block;width:${side}px;height:${side}px`;
    cell.append(root);
    root.pauseAnimations();
    root.setCurrentTime(seconds);
    for (const animation of cell.getAnimations()) {
      animation.pause();
      animation.currentTime = seconds * 1000;
    }
  }
}

await withPage({ viewport: { width: COLUMNS * SIDE, height: ROWS * SIDE } }, async (page) => {
  // On grey, both black and white spinners show.
  await page.setContent('<!doctype html><body style="margin:0;display:flex;flex-wrap:wrap;background:#888">');
  /** @param {string} file */
  const draw = async (file) => {
    await page.evaluate(layOut, { text: fs.readFileSync(file, 'utf8'), moments: MOMENTS, side: SIDE });
    return PNG.sync.read(await page.screenshot());
  };
  for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
    /** @type {string[]} */
    const [original, ...rewrites] = JSON.parse(line);
    const { data, width, height } = await draw(original);
    const counts = [];
    for (const file of rewrites)
      counts.push(pixelmatch(data, (await draw(file)).data, undefined, width, height, { threshold: 0.02 }));
    console.log(JSON.stringify(counts));
  }
});
