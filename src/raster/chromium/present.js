// Runs in Chromium once a document has loaded, and shows it as one view asks. The document's own
// scripts are off; this function comes through the DevTools protocol.

/**
 * @typedef {object} Presentation
 * @property {number} width of the root's box, in CSS pixels
 * @property {number} height
 * @property {string} language the reader's
 * @property {number} seconds the moment at which animations are held
 * @property {string | null} event one that is taken to fire at 0 s
 * @property {string | null} state a pseudo-class that every element is to match
 * @property {string | null} inherited declarations whose values the root inherits from a page
 * @property {string | null} sheet that page's rules
 * @property {string | null} colorScheme rules in the place of KDE's current-color-scheme
 */

/**
 * @param {Presentation} view
 * @returns {Promise<string>} the characters that are laid out, less white space
 */
async function present(view) {
  const XHTML = 'http://www.w3.org/1999/xhtml';
  const root = document.documentElement;
  if (!(root instanceof SVGSVGElement)) throw new Error('it does not read the file as SVG');

  /** @param {CSSRuleList} rules */
  function turnStateOn(rules) {
    // A negated class matches every element, and is as specific as a pseudo-class.
    const state = new RegExp(`:${view.state}(?![\\w-])`, 'g');
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) rule.selectorText = rule.selectorText.replace(state, ':not(.\\1)');
      if (rule instanceof CSSStyleRule || rule instanceof CSSGroupingRule) turnStateOn(rule.cssRules);
    }
  }

  const reader = view.language.toLowerCase().split('-')[0];
  for (const element of document.querySelectorAll('[systemLanguage]')) {
    const tags = (element.getAttribute('systemLanguage') ?? '').toLowerCase().split(',');
    if (tags.some((tag) => tag.trim().split('-')[0] === reader)) element.removeAttribute('systemLanguage');
    else element.setAttribute('systemLanguage', '');
  }
  const scheme = document.querySelector('style#current-color-scheme');
  if (scheme && view.colorScheme) scheme.textContent = view.colorScheme;
  if (view.inherited || view.sheet) {
    const page = /** @type {HTMLElement} */ (document.createElementNS(XHTML, 'html'));
    page.style.cssText = view.inherited ?? '';
    root.replaceWith(page);
    page.append(root);
    page.appendChild(document.createElementNS(XHTML, 'style')).textContent = view.sheet;
  }
  if (view.state) for (const sheet of document.styleSheets) turnStateOn(sheet.cssRules);

  const box = { width: `${view.width}px`, height: `${view.height}px`, 'max-width': 'none', 'max-height': 'none' };
  for (const [property, value] of Object.entries(box)) root.style.setProperty(property, value, 'important');
  if (root.parentElement) root.style.verticalAlign = 'top';

  root.pauseAnimations();
  root.setCurrentTime(0);
  if (view.event) for (const element of document.querySelectorAll('*')) element.dispatchEvent(new Event(view.event));
  root.setCurrentTime(view.seconds);
  for (const animation of document.getAnimations()) {
    if (animation instanceof CSSTransition) {
      animation.finish();
    } else {
      animation.pause();
      animation.currentTime = view.seconds * 1000;
    }
  }
  root.getBoundingClientRect();
  await document.fonts.ready;
  const shown = [...root.querySelectorAll('text, foreignObject')].filter((each) => each.getClientRects().length);
  return shown.map((each) => each.textContent).join('').replace(/\s/g, '');
}
