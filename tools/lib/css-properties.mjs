// What Chromium knows of CSS properties: their names, initial values, and some other values that
// each accepts.

/** @typedef {{name: string, sets: string[], initial: string, inherited: boolean,
 *             attribute: boolean, values: string[]}} Property */

/** Values to offer to every property. Each keeps those that it accepts. */
const OFFERED = `red;9px;0.3;3;40%;40deg;2s;"x";url(#spare);linear-gradient(red,transparent);
  4px solid red;3px 3px red;9px 9px;blur(2px);circle(30%);inset(20%);rect(0 9px 9px 0);
  path("M9 9L30 20L9 30");rotate(20deg);"kern" 0;"wght" 700;"smcp";oblique 40deg;underline wavy;
  underline 4px;url(#mask) alpha;bold 30px serif;1 / 3;--name;monospace;none;auto;normal;hidden;
  visible;all;both;solid;dotted;double;wavy;bold;italic;small-caps;all-small-caps;petite-caps;
  titling-caps;unicase;oldstyle-nums;diagonal-fractions;no-common-ligatures;full-width;
  historical-forms;sub;super;emoji;uppercase;capitalize;underline;overline;line-through;
  spelling-error;under;over;left;right;top;bottom;center;middle;end;start;hanging;central;
  ideographic;mathematical;text-top;text-bottom;text-before-edge;text-after-edge;rtl;vertical-rl;
  vertical-lr;sideways-rl;sideways-lr;upright;sideways;bidi-override;plaintext;visual;pre;pre-line;
  nowrap;preserve;preserve-breaks;break-spaces;break-all;break-word;anywhere;balance;ellipsis;
  condensed;larger;math;compact;evenodd;round;square;bevel;miter-clip;arcs;stroke;markers;
  non-scaling-stroke;crispEdges;optimizeSpeed;geometricPrecision;pixelated;crisp-edges;linearRGB;
  sRGB;alpha;luminance;subtract;exclude;multiply;difference;plus-lighter;isolate;fill-box;
  stroke-box;content-box;border-box;no-clip;no-repeat;space;cover;contain;fixed;absolute;relative;
  block;flex;grid;contents;table;list-item;inline-block;column;wrap;reverse;collapse;scroll;clip;
  paint;size;strict;dark;preserve-3d;opacity;transform;fit-content;min-content;disc;below;dot;
  static;clone;stable;thin;button;trim-both;trim-start;cap alphabetic;inter-character;grow;
  vertical;horizontal;inside;hide;exact;smooth;contrast;inert;pointer;standard;always;avoid;
  url(#dot);url(#clip);url(#blur);url(#mask);context-fill;currentColor;color-mix(in oklab,red,blue);rgb(from red b g r);2ex;3ch;2lh;2cap`
  .split(';')
  .map((value) => value.trim());

/**
 * Runs in the page.
 * @param {string[]} offered
 * @returns {Property[]}
 */
function listProperties(offered) {
  const [parent, child] = /** @type {SVGElement[]} */ ([...document.querySelectorAll('g')]);
  const names = new Set(getComputedStyle(child));
  for (const key in child.style) {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    for (const prefix of ['', '-', '-epub-', '-webkit-'])
      if (CSS.supports(prefix + name, 'initial')) names.add(prefix + name);
  }
  return [...names].sort().map((name) => {
    const computed = () => child.computedStyleMap().getAll(name).join(', ');
    /** @type {(set: (value: string) => void, clear: () => void) => boolean} */
    const reachesChild = (set, clear) =>
      values.some((value) => {
        const before = computed();
        set(value);
        const changed = computed() !== before;
        clear();
        return changed;
      });
    const values = offered.filter((value) => CSS.supports(name, value));
    child.style.setProperty(name, 'initial');
    const [sets, initial] = [[...child.style], computed()];
    child.removeAttribute('style');
    const inherited = reachesChild(
      (value) => parent.style.setProperty(name, value), () => parent.removeAttribute('style'));
    const attribute = !name.startsWith('-') && reachesChild(
      (value) => child.setAttribute(name, value), () => child.removeAttribute(name));
    return { name, sets, initial, inherited, attribute, values };
  });
}

/** @type {(page: import('playwright-core').Page) => Promise<Property[]>} */
export async function askForProperties(page) {
  await page.setContent('<!doctype html><svg><g><g/></g></svg>');
  return page.evaluate(listProperties, OFFERED);
}
