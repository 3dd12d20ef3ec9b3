// The contact sheet: the pictures of every failing file's worst finding, side by side.
import { badge, button, count, counted, fill, find, h, pictureAddress } from './dom.js';
import { allGroups, causeOf, commonFolder, fails } from './model.js';
/** @import { Entry } from './model.js' */

const CARDS_AT_A_TIME = 48;

/** In the order of the list, and so worst first. */
function firstFailures() {
  const entries = allGroups.filter(fails).flatMap((group) => group.entries);
  const byRow = new Map(entries.toReversed().map((entry) => [entry.row, entry]));
  return entries.filter((entry) => byRow.get(entry.row) === entry);
}

/**
 * @param {Entry} entry
 * @param {(entry: Entry) => void} choose
 */
function contactCard(entry, choose) {
  const { row, brief } = entry;
  const addresses = (brief.pictures ?? []).map(pictureAddress).filter(Boolean);
  const images = addresses.map((src) => h('img', { src, alt: '', loading: 'lazy' }));
  return button(
    { class: 'contact' },
    () => choose(entry),
    h('span', { class: 'thumbnails' }, images, !images.length && h('small', {}, 'no picture')),
    h('b', {}, row.file.slice(commonFolder.length)),
    h('small', {}, badge(brief.verdict), ' ', causeOf(brief), brief.view && ` · ${brief.view}`),
  );
}

/** @param {(entry: Entry) => void} choose */
export function showContactSheet(choose) {
  const entries = firstFailures();
  const cards = h('div', { class: 'cards' });
  const more = button({ class: 'more' }, addCards);
  function addCards() {
    const next = entries.slice(cards.childElementCount, cards.childElementCount + CARDS_AT_A_TIME);
    cards.append(...next.map((entry) => contactCard(entry, choose)));
    more.hidden = cards.childElementCount === entries.length;
    fill(more, `${count(entries.length - cards.childElementCount)} more`);
  }
  addCards();
  const section = find('#contact', HTMLElement);
  fill(section, h('h2', { tabindex: '-1' }, counted(entries.length, 'failing file')), cards, more);
  section.hidden = find('#to-contact', HTMLElement).hidden = !entries.length;
}
