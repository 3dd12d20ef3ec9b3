// Records where Chromium lays out every drawn shape, in the form that tests/cases/README.md gives.
// getScreenCTM() leaves out positions and symbols inside a `use`, so this reads layout quads.
//
// usage: node record-layout.mjs OUT.jsonl FILE...
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { withPage } from './browser.mjs';

/** @typedef {import('playwright-core').CDPSession} Session */
/** @typedef {{nodeId: number, localName: string, nodeType: number, attributes: string[],
 *             children?: Node[], shadowRoots?: Node[]}} Node */
/** @typedef {{index: number, via: number[], bbox: number[], quad: number[]}} Shape */

const SHAPES = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;
const UNDRAWN = /^(defs|clipPath|mask|pattern|marker|foreignObject)$/;

/** Runs in the page. Returns whether the document is a still SVG that is small enough to record. */
function prepare() {
  const root = document.documentElement;
  if (!(root instanceof SVGSVGElement)) return false;
  if (document.querySelector('parsererror,animate,animateTransform,animateMotion,set')) return false;
  const elements = document.querySelectorAll('*');
  elements.forEach((element, index) => element.setAttribute('data-n', String(index)));
  // Quads would otherwise grow by strokes and markers.
  const needsStroke = /stroke-box|border-box/.test(root.outerHTML);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`*{marker:none!important}${needsStroke ? '' : '*{stroke:none!important}'}`);
  document.adoptedStyleSheets = [sheet];
  root.getBoundingClientRect();
  return elements.length <= 1500;
}

/** @type {(session: Session, nodeId: number) => Promise<{bbox: number[], quad: number[]} | null>} */
async function measure(session, nodeId) {
  const { quads } = await session.send('DOM.getContentQuads', { nodeId }).catch(() => ({ quads: [] }));
  const { object } = await session.send('DOM.resolveNode', { nodeId });
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId: object.objectId,
    returnByValue: true,
    functionDeclaration: 'function(){const b=this.getBBox();return [b.x,b.y,b.width,b.height]}',
  });
  /** @type {number[] | undefined} */
  const bbox = result.value;
  const [q] = quads;
  const area = q && (q[2] - q[0]) * (q[7] - q[1]) - (q[3] - q[1]) * (q[6] - q[0]);
  if (!area || !bbox?.[2] || !bbox[3]) return null;
  return { bbox: bbox.map((n) => Number(n.toPrecision(8))), quad: q.map((n) => Math.round(n * 1e4) / 1e4) };
}

/**
 * @param {Session} session
 * @param {Node} node
 * @param {number[]} via
 * @param {boolean} isUsed whether a `use` shows this very node
 * @returns {AsyncGenerator<Shape>}
 */
async function* shapesBelow(session, node, via, isUsed) {
  if (node.nodeType !== 1 || UNDRAWN.test(node.localName)) return;
  const at = node.attributes.indexOf('data-n');
  if (at < 0 || (node.localName === 'symbol' && !isUsed)) return;
  const index = Number(node.attributes[at + 1]);
  const measured = SHAPES.test(node.localName) && (await measure(session, node.nodeId));
  if (measured) yield { index, via, ...measured };
  const isUse = node.localName === 'use';
  for (const child of (isUse ? node.shadowRoots?.[0] : node)?.children ?? [])
    yield* shapesBelow(session, child, isUse ? [...via, index] : via, isUse);
}

const [out, ...files] = process.argv.slice(2);
/** @type {string[]} */
const lines = [];
await withPage({ viewport: { width: 800, height: 600 }, javaScriptEnabled: false }, async (page) => {
  const session = await page.context().newCDPSession(page);
  for (const file of files) {
    try {
      await page.goto(pathToFileURL(file).href, { timeout: 10000 });
      if (!(await page.evaluate(prepare))) continue;
      const { root } = await session.send('DOM.getDocument', { depth: -1, pierce: true });
      const svg = /** @type {Node} */ (root.children?.find((child) => child.nodeType === 1));
      const shapes = [];
      for await (const shape of shapesBelow(session, svg, [], false)) shapes.push(shape);
      if (shapes.length) lines.push(JSON.stringify({ file: path.relative(path.dirname(out), file), shapes }));
    } catch (error) {
      console.error(file, String(error).split('\n')[0]);
    }
  }
});
fs.writeFileSync(out, `${lines.join('\n')}\n`);
