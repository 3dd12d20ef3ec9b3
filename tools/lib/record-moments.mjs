// Chromium's CTMs of an animated file at given moments. Each line of standard input is a JSON list:
// the file, and its moments in seconds. Each line of output has, for each moment, an object from the
// index of each shape, text and image on the canvas to its CTM in a window of 800 by 600.
import fs from 'node:fs';
import { withPage } from './browser.mjs';

/**
 * Runs in the page. Each moment gets a new copy, since SMIL remembers where it has been.
 * @param {{text: string, moments: number[]}} job
 */
function measure({ text, moments }) {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  return moments.map((seconds) => {
    const root = /** @type {SVGSVGElement} */ (document.importNode(parsed.documentElement, true));
    document.body.replaceChildren(root);
    root.getBoundingClientRect(); // percentages need the layout
    for (const clock of [root, ...root.querySelectorAll('svg')]) {
      clock.pauseAnimations();
      clock.setCurrentTime(seconds);
    }
    for (const animation of document.getAnimations()) {
      animation.pause();
      animation.currentTime = seconds * 1000;
    }
    /** @type {Record<number, number[]>} */
    const ctms = {};
    [root, ...root.querySelectorAll('*')].forEach((element, index) => {
      const isLeaf = element.matches('path,rect,circle,ellipse,line,polyline,polygon,text,image');
      if (!isLeaf || element.closest('defs,symbol,clipPath,mask,pattern,marker')) return;
      const m = /** @type {SVGGraphicsElement} */ (element).getScreenCTM();
      if (m) ctms[index] = [m.a, m.b, m.c, m.d, m.e, m.f];
    });
    return ctms;
  });
}

await withPage({ viewport: { width: 800, height: 600 } }, async (page) => {
  await page.setContent(`<!doctype html><style>body{margin:0} body>svg{display:block}
    body>svg:not([width]){width:800px} body>svg:not([height]){height:600px}</style><body>`);
  for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
    /** @type {[string, number[]]} */
    const [file, moments] = JSON.parse(line);
    const text = fs.readFileSync(file, 'utf8');
    console.log(JSON.stringify(await page.evaluate(measure, { text, moments })));
  }
});
