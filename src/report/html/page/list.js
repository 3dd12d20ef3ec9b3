// The list of groups. Only a window of each open group is in the document, however many it has.
import { badge, button, count, counted, distance, fill, h, pictureAddress } from './dom.js';
import { commonFolder } from './model.js';
/** @import { Entry, Group } from './model.js' */

const WINDOW = 40;

/** @param {Entry} entry */
function entryContent({ row, brief }) {
  const path = row.file.slice(commonFolder.length);
  const name = path.slice(path.lastIndexOf('/') + 1);
  const picture = pictureAddress(brief.pictures?.[0]);
  const size = brief.shift ? distance(brief.shift) : brief.pixels && counted(brief.pixels, 'pixel');
  const about = [
    path.slice(0, -name.length),
    brief.id && `#${brief.id}`,
    brief.view,
    brief.visible === false && 'invisible',
    brief.passes?.join(', '),
  ];
  return [
    picture && h('img', { src: picture, alt: '', loading: 'lazy' }),
    h('span', { class: 'name' }, name, brief.line && h('small', {}, `:${brief.line}`)),
    size && h('span', { class: 'size' }, size),
    h('small', { class: 'about' }, about.filter(Boolean).join(' · ')),
  ];
}

class GroupView {
  /**
   * @param {Group} group
   * @param {(entry: Entry) => void} choose
   */
  constructor(group, choose) {
    this.entries = group.entries;
    this.choose = choose;
    /** @type {Map<Entry, HTMLElement>} */
    this.buttons = new Map();
    this.body = h('div');
    const summary = h(
      'summary',
      {},
      badge(group.verdict),
      h('span', { class: 'cause' }, group.cause, group.known && h('small', {}, ' known')),
      h('span', { class: 'size' }, count(group.entries.length)),
    );
    this.element = h('details', { class: 'group' }, summary, this.body);
    this.element.addEventListener('toggle', () => {
      if (!this.buttons.size) this.show(0, WINDOW);
    });
  }

  /** @param {Entry} entry */
  buttonFor(entry) {
    const attributes = { class: 'entry', title: entry.row.file };
    const element =
      this.buttons.get(entry) ?? button(attributes, () => this.choose(entry), entryContent(entry));
    this.buttons.set(entry, element);
    return element;
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  show(start, end) {
    const rest = this.entries.length - end;
    /** @type {(label: string, from: number, to: number, next: number) => HTMLElement} */
    const more = (label, from, to, next) =>
      button(
        { class: 'more' },
        () => {
          this.show(from, to);
          this.buttonFor(this.entries[next]).focus();
        },
        label,
      );
    fill(
      this.body,
      start && more(`${count(start)} before`, Math.max(start - WINDOW, 0), end, start - 1),
      this.entries.slice(start, end).map((entry) => this.buttonFor(entry)),
      rest > 0 && more(`${count(rest)} more`, start, end + WINDOW, end),
    );
  }

  /** @param {Entry} entry */
  reveal(entry) {
    if (!this.buttons.get(entry)?.isConnected) {
      const start = Math.max(this.entries.indexOf(entry) - WINDOW / 2, 0);
      this.show(start, start + WINDOW);
    }
    this.element.open = true;
    return this.buttonFor(entry);
  }
}

export class List {
  /** @type {GroupView[]} */
  views = [];
  /** @type {Entry[]} */
  entries = [];
  /** @type {Entry | undefined} */
  selected;

  /**
   * @param {HTMLElement} element
   * @param {(entry: Entry | undefined) => void} changed
   */
  constructor(element, changed) {
    this.element = element;
    this.changed = changed;
  }

  /**
   * @param {Group[]} groups
   * @param {(entry: Entry) => boolean} isWanted picks the entry to select, or else the first is
   */
  show(groups, isWanted) {
    this.views = groups.map((group) => new GroupView(group, (entry) => this.select(entry)));
    this.entries = groups.flatMap((group) => group.entries);
    fill(
      this.element,
      this.views.map((view) => view.element),
    );
    this.select(this.entries.find(isWanted) ?? this.entries[0]);
  }

  /** @param {Entry | undefined} entry */
  viewOf(entry) {
    return entry && this.views.find((view) => view.entries.includes(entry));
  }

  /** @param {Entry | undefined} entry */
  select(entry) {
    this.current?.removeAttribute('aria-current');
    this.selected = entry;
    /** @type {HTMLElement | undefined} */
    this.current = entry && this.viewOf(entry)?.reveal(entry);
    this.current?.setAttribute('aria-current', 'true');
    this.changed(entry);
  }

  focus() {
    this.current?.focus({ preventScroll: true });
    this.current?.scrollIntoView({ block: 'nearest' });
  }

  /** @param {number} step */
  stepEntry(step) {
    const next = this.selected && this.entries[this.entries.indexOf(this.selected) + step];
    if (next) this.select(next);
    this.focus();
  }

  /** @param {number} step */
  stepGroup(step) {
    const view = this.viewOf(this.selected);
    const next = view && this.views[this.views.indexOf(view) + step];
    if (view && next) {
      view.element.open = false;
      this.select(next.entries[0]);
    }
    this.focus();
  }
}
