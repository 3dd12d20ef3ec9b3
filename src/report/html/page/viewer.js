// A finding's pictures: all side by side, and any two of them under a slider.
import { button, fill, h, pictureAddress } from './dom.js';
/** @import { Box, Finding, Panel } from './records.js' */

/**
 * Records call svgproof's own pictures "cairo", after the library that paints them.
 * @param {string} reference the name of the further renderer
 * @param {boolean} isPair whether there are pictures of a file after
 * @returns {Record<Panel, string>}
 */
function panelNames(reference, isPair) {
  const before = isPair ? ' before' : '';
  return {
    cairo_before: `svgproof${before}`,
    cairo_after: 'svgproof after',
    librsvg_before: `librsvg${before}`,
    librsvg_after: 'librsvg after',
    reference_before: `${reference}${before}`,
    reference_after: `${reference} after`,
    jumped: 'librsvg, equivalent file',
    diff: 'diff',
  };
}

const PAINTER_LEGEND = '"svgproof" is its own picture, painted with cairo as browsers draw the file.';

/** @type {[Panel, Panel][]} */
const EDGES = [
  ['cairo_before', 'cairo_after'],
  ['librsvg_before', 'librsvg_after'],
  ['reference_before', 'reference_after'],
  ['cairo_before', 'librsvg_before'],
  ['cairo_after', 'librsvg_after'],
  ['librsvg_before', 'jumped'],
];

const BACKDROPS = ['checks', 'white', 'black'];
const MAX_ZOOM = 16;

/** These hold from one finding to the next. */
const viewerSettings = { outline: true, zoom: false, backdrop: 0 };

/** @param {number} fraction */
function percent(fraction) {
  return `${100 * fraction}%`;
}

export class Viewer {
  showsDiff = false;

  /**
   * @param {Finding} finding
   * @param {{width: number, height: number}} canvas
   * @param {string} reference the name of the further renderer
   */
  constructor(finding, canvas, reference) {
    this.names = panelNames(reference, Boolean(finding.pictures?.cairo_after));
    this.finding = finding;
    this.canvas = canvas;
    this.stage = h('div', { class: 'stage' });
    this.captions = h('div', { class: 'captions' });
    this.sheet = h('div', { class: 'sheet' });
    this.slider = h('input', { type: 'range', 'aria-label': 'Slider' });
    this.slider.addEventListener('input', () => this.slide(this.slider.valueAsNumber));
    this.stage.addEventListener('pointerdown', (event) => this.drag(event));
    this.stage.addEventListener('pointermove', (event) => this.drag(event));

    this.edges = EDGES.filter((edge) => edge.every((panel) => this.address(panel)));
    const options = this.edges.map((edge) => h('option', {}, this.edgeName(edge)));
    const differing = String(finding.pictures?.diff_of);
    this.edgeChoice = h('select', { 'aria-label': 'The two pictures', title: 'Key: e' }, options);
    this.edgeChoice.selectedIndex = Math.max(this.edges.map(String).indexOf(differing), 0);
    this.edgeChoice.hidden = !options.length;
    this.edgeChoice.addEventListener('input', () => this.stepEdge(0));

    /** @type {(label: string, key: string, action: () => void) => HTMLButtonElement} */
    const tool = (label, key, action) => button({}, action, `${label} `, h('kbd', {}, key));
    this.tools = {
      flip: tool('Flip', 'f', () => this.flip()),
      diff: tool('Diff', 'd', () => this.toggleDiff()),
      zoom: tool('Zoom', 'z', () => this.toggle('zoom')),
      outline: tool('Outline', 'o', () => this.toggle('outline')),
      backdrop: tool('Backdrop', 'b', () => this.stepBackdrop()),
    };
    this.tools.flip.disabled = this.slider.disabled = !options.length;
    this.tools.diff.disabled = !this.address('diff');
    this.element = h(
      'section',
      { class: 'viewer', 'aria-label': 'Pictures' },
      h('div', { class: 'tools' }, this.edgeChoice, Object.values(this.tools)),
      h('div', { class: 'comparison' }, this.captions, this.stage, this.slider),
      this.sheet,
      h('small', { class: 'legend' }, PAINTER_LEGEND),
    );
    this.centerSlider();
    this.draw();
  }

  /** @param {[Panel, Panel]} edge */
  edgeName([left, right]) {
    return `${this.names[left]} ↔ ${this.names[right]}`;
  }

  /** Puts the split where the pictures differ. */
  centerSlider() {
    const { region } = this.finding;
    const [x, , side] = this.window();
    this.slider.valueAsNumber = region ? (100 * (region[0] + region[2] / 2 - x)) / side : 50;
  }

  /** @param {Panel} panel */
  address(panel) {
    return pictureAddress(this.finding.pictures?.[panel]);
  }

  panels() {
    return /** @type {Panel[]} */ (Object.keys(this.names)).filter((panel) => this.address(panel));
  }

  /**
   * The square of the canvas that is shown: all of it, or the place where pictures differ.
   * @returns {[x: number, y: number, side: number]}
   */
  window() {
    const { region, after, before } = this.finding;
    const { width, height } = this.canvas;
    const whole = Math.max(width, height);
    const box = viewerSettings.zoom && (region ?? after?.bounds ?? before?.bounds);
    const side = box ? Math.max(1.3 * box[2], 1.3 * box[3], whole / MAX_ZOOM) : whole;
    if (!box || side >= whole) return [(width - whole) / 2, (height - whole) / 2, whole];
    return [box[0] + (box[2] - side) / 2, box[1] + (box[3] - side) / 2, side];
  }

  /**
   * @template {HTMLElement} T
   * @param {T} element
   * @param {Box} box in the picture's pixels
   */
  place(element, box) {
    const [x, y, side] = this.window();
    element.style.left = percent((box[0] - x) / side);
    element.style.top = percent((box[1] - y) / side);
    element.style.width = percent(box[2] / side);
    element.style.height = percent(box[3] / side);
    return element;
  }

  /** @param {Panel} panel */
  layer(panel) {
    const { before, after, region } = this.finding;
    const image = h('img', { src: this.address(panel), alt: this.names[panel], draggable: 'false' });
    // The two files of a pair need not have one shape.
    const fit = () => this.place(image, [0, 0, image.naturalWidth, image.naturalHeight]);
    image.addEventListener('load', fit);
    this.place(image, [0, 0, this.canvas.width, this.canvas.height]);

    const box = panel === 'diff' ? region : (panel.endsWith('_after') ? after : before)?.bounds;
    const outline = h('span', { class: panel === 'diff' ? 'outline region' : 'outline' });
    const mark = viewerSettings.outline && box && this.place(outline, box);
    return h('div', { class: 'layer' }, image, mark);
  }

  /** @param {Panel} panel */
  figure(panel) {
    const diffOf = panel === 'diff' && this.finding.pictures?.diff_of;
    const title = diffOf ? this.edgeName(diffOf) : undefined;
    const link = h('a', { class: 'frame', href: this.address(panel), title }, this.layer(panel));
    const caption = h('figcaption', {}, this.names[panel]);
    return h('figure', { 'data-panel': panel }, caption, link);
  }

  draw() {
    const edge = this.edges[this.edgeChoice.selectedIndex] ?? this.panels().slice(0, 1);
    /** @type {Panel[]} */
    const shown = this.showsDiff ? ['diff'] : edge;
    const diffOf = this.showsDiff && this.finding.pictures?.diff_of;
    fill(
      this.stage,
      shown.map((panel) => this.layer(panel)),
    );
    fill(
      this.captions,
      shown.map((panel) => h('span', {}, this.names[panel], diffOf && ` of ${this.edgeName(diffOf)}`)),
    );
    fill(
      this.sheet,
      this.panels().map((panel) => this.figure(panel)),
    );
    this.tools.diff.ariaPressed = String(this.showsDiff);
    this.tools.zoom.ariaPressed = String(viewerSettings.zoom);
    this.tools.outline.ariaPressed = String(viewerSettings.outline);
    this.element.classList.toggle('zoomed', viewerSettings.zoom);
    this.element.dataset.backdrop = BACKDROPS[viewerSettings.backdrop];
    this.showSplit();
  }

  showSplit() {
    const split = this.slider.valueAsNumber;
    const [left, right] = this.captions.children;
    this.stage.style.setProperty('--split', `${split}%`);
    left?.classList.toggle('covered', Boolean(right) && split === 0);
    right?.classList.toggle('covered', split === 100);
  }

  /** @param {number} split how much of the left picture shows, of 100 */
  slide(split) {
    this.slider.valueAsNumber = split;
    if (this.showsDiff) this.toggleDiff();
    this.showSplit();
  }

  /** @param {PointerEvent} event */
  drag(event) {
    if (event.buttons !== 1 || this.showsDiff) return;
    const { left, width } = this.stage.getBoundingClientRect();
    this.stage.setPointerCapture(event.pointerId);
    this.slide((100 * (event.clientX - left)) / width);
  }

  flip() {
    this.slide(this.slider.valueAsNumber === 100 ? 0 : 100);
  }

  toggleDiff() {
    this.showsDiff = !this.showsDiff && Boolean(this.address('diff'));
    this.draw();
  }

  /** @param {'outline' | 'zoom'} setting */
  toggle(setting) {
    viewerSettings[setting] = !viewerSettings[setting];
    if (setting === 'zoom') this.centerSlider();
    this.draw();
  }

  /** @param {number} step */
  stepEdge(step) {
    this.edgeChoice.selectedIndex = (this.edgeChoice.selectedIndex + step) % this.edges.length;
    this.showsDiff = false;
    this.draw();
  }

  stepBackdrop() {
    viewerSettings.backdrop = (viewerSettings.backdrop + 1) % BACKDROPS.length;
    this.draw();
  }
}
