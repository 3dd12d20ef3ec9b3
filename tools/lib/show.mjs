// Chromium's picture of a file in each of the ways that people show one. tests/cases/README.md
// describes them.
//
// As a script, it reads a line {"file", "out", "shown"?, "side"?} at a time from standard input,
// writes that PNG, and answers with a line that is empty or holds the error.
import fs from 'node:fs';
import readline from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { withPage } from './browser.mjs';

/** @typedef {import('playwright-core').Page} Page */
/** @typedef {{fragment?: string, dark?: boolean, use?: string, css?: string, hover?: boolean,
 *             time?: number, document?: boolean}} Shown */

const INLINE_SIDE = 400;

/**
 * Runs in the page. An image keeps its own size, unless `side` gives its longer side.
 * @param {{source: string, side?: number}} job
 */
async function addImage({ source, side }) {
  const image = new Image();
  image.src = source;
  await image.decode();
  const scale = side ? side / Math.max(image.width, image.height) : 1;
  const [width, height] = [image.width * scale, image.height * scale];
  image.style.cssText = `display:block;width:${width}px;height:${height}px`;
  document.body.append(image);
  return { width: Math.ceil(width), height: Math.ceil(height) };
}

/**
 * Runs in the page.
 * @param {{text: string, shown: Shown, side: number}} job
 */
function addInline({ text, shown, side }) {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  const root = /** @type {SVGSVGElement} */ (document.importNode(parsed.documentElement, true));
  const sheet = document.head.appendChild(document.createElement('style'));
  sheet.textContent = `body>svg{display:block;width:${side}px;height:${side}px}${shown.css ?? ''}`;
  if (shown.use) {
    const user = document.body.appendChild(document.createElementNS(root.namespaceURI, 'svg'));
    user.appendChild(document.createElementNS(root.namespaceURI, 'use')).setAttribute('href', `#${shown.use}`);
  }
  document.body.append(root);
  if (shown.time === undefined) return;
  root.pauseAnimations();
  root.setCurrentTime(shown.time);
  for (const animation of document.getAnimations()) {
    animation.pause();
    animation.currentTime = shown.time * 1000;
  }
}

/**
 * Only a file that is opened as a document may load the files beside it.
 * @type {(page: Page, file: string) => Promise<Buffer>}
 */
async function showDocument(page, file) {
  await page.setViewportSize({ width: 800, height: 600 });
  await page.goto(pathToFileURL(file).href);
  await page.setViewportSize(await page.evaluate(() => {
    const { width, height } = /** @type {SVGSVGElement} */ (document.querySelector('svg'));
    return { width: Math.ceil(width.baseVal.value), height: Math.ceil(height.baseVal.value) };
  }));
  return page.screenshot({ omitBackground: true });
}

/** @type {(page: Page, file: string, shown?: Shown, side?: number) => Promise<Buffer>} */
export async function show(page, file, shown = {}, side = undefined) {
  await page.emulateMedia({ colorScheme: shown.dark ? 'dark' : 'light' });
  if (shown.document) return showDocument(page, file);
  const scheme = shown.dark ? 'dark' : 'light';
  await page.setContent(`<!doctype html><body style="margin:0;color-scheme:${scheme}">`);
  let size = { width: INLINE_SIDE, height: INLINE_SIDE };
  if (['use', 'css', 'hover', 'time'].some((way) => way in shown)) {
    await page.evaluate(addInline, { text: fs.readFileSync(file, 'utf8'), shown, side: INLINE_SIDE });
  } else {
    const fragment = shown.fragment ? `#${shown.fragment}` : '';
    const source = `data:image/svg+xml;base64,${fs.readFileSync(file, 'base64')}${fragment}`;
    size = await page.evaluate(addImage, { source, side });
  }
  await page.setViewportSize({ width: size.width + 1, height: size.height + 1 });
  await page.mouse.move(shown.hover ? size.width / 2 : size.width, shown.hover ? size.height / 2 : size.height);
  return page.screenshot({ clip: { x: 0, y: 0, ...size }, omitBackground: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await withPage({}, async (page) => {
    for await (const line of readline.createInterface({ input: process.stdin })) {
      const { file, out, shown, side } = JSON.parse(line);
      await show(page, file, shown, side).then(
        (picture) => { fs.writeFileSync(out, picture); console.log(''); },
        (error) => console.log(String(error).replaceAll('\n', ' ')));
    }
  });
}
