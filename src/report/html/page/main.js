// Ties the parts together: the keys, and the address, which holds the filter, the selection and the
// section. A click makes an entry in the history, so that Back undoes it; typing and stepping do not.
import { showContactSheet } from './contact.js';
import { Detail } from './detail.js';
import { counted, fill, find, h } from './dom.js';
import { applyFilter, readFilter, setUpFilter, writeFilter } from './filter.js';
import { List } from './list.js';
import { showOverview } from './overview.js';
/** @import { Entry } from './model.js' */

const ADDRESS_DELAY_MS = 200;

const triage = find('#triage', HTMLElement);
const searchBox = find('[name=search]', HTMLInputElement);
const keysDialog = find('#keys', HTMLDialogElement);
const detail = new Detail(find('#detail', HTMLElement));
const list = new List(find('#list', HTMLElement), (entry) => void detail.show(entry));
let addressTimer = 0;
/** The id of the section below the findings that was asked for, or ''. */
let section = '';

/** @param {(entry: Entry) => boolean} isWanted */
function refresh(isWanted = (entry) => entry === list.selected) {
  list.show(applyFilter(readFilter()), isWanted);
  const files = new Set(list.entries.map((entry) => entry.row));
  fill(find('#count', HTMLElement), counted(files.size, 'file'));
}

function goToFindings() {
  section = '';
  scrollTo(0, 0);
  list.focus();
}

/** @param {string} id */
function goToSection(id) {
  const heading = document.querySelector(`#${id}:not([hidden]) > h2`);
  if (!(heading instanceof HTMLElement)) return;
  section = id;
  heading.scrollIntoView();
  heading.focus();
}

function currentAddress() {
  const address = new URLSearchParams(Object.entries(readFilter()).filter(([, value]) => value));
  if (list.selected) address.set('file', list.selected.row.file);
  if (list.selected?.position) address.set('finding', String(list.selected.position));
  if (section) address.set('section', section);
  return `#${address}`;
}

function replaceAddress() {
  clearTimeout(addressTimer);
  history.replaceState(null, '', currentAddress());
}

/** Browsers limit how often the address may change, and a key that is held repeats faster. */
function replaceAddressSoon() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(replaceAddress, ADDRESS_DELAY_MS);
}

function pushAddress() {
  if (currentAddress() !== location.hash) history.pushState(null, '', currentAddress());
}

/**
 * Before a click takes effect, notes where it was made, since that may have been scrolled to.
 * @param {Event} event
 */
function leavePlace({ target }) {
  section = (target instanceof Element && target.closest('#contact, #overview')?.id) || '';
  replaceAddress();
}

/** @param {string} id */
function jumpToSection(id) {
  replaceAddress();
  goToSection(id);
  pushAddress();
}

function readAddress() {
  clearTimeout(addressTimer);
  const address = new URLSearchParams(location.hash.slice(1));
  const position = Number(address.get('finding'));
  writeFilter(Object.fromEntries(address));
  refresh((entry) => entry.row.file === address.get('file') && entry.position === position);
  goToFindings();
  for (const id of ['contact', 'overview']) if (address.get('section') === id) goToSection(id);
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = style.colorScheme ? '' : dark ? 'light' : 'dark';
}

/**
 * From further down the page, such a key only brings the findings back.
 * @param {() => void} move
 */
function inList(move) {
  return () => {
    if (triage.getBoundingClientRect().top >= 0) move();
    goToFindings();
  };
}

function startSearch() {
  goToFindings();
  searchBox.focus();
  searchBox.select();
}

/** @type {[key: string, help: string, action: () => void][]} */
const KEYS = [
  ['j', 'Next finding', inList(() => list.stepEntry(1))],
  ['k', 'Previous finding', inList(() => list.stepEntry(-1))],
  ['n', 'Next cause', inList(() => list.stepGroup(1))],
  ['p', 'Previous cause', inList(() => list.stepGroup(-1))],
  ['/', 'Search; -word leaves out, and Enter returns to the list', startSearch],
  ['f', 'Flip between the two pictures', () => detail.viewer?.flip()],
  ['e', 'Take another two pictures', () => detail.viewer?.stepEdge(1)],
  ['d', 'Show the diff', () => detail.viewer?.toggleDiff()],
  ['z', 'Zoom to where the pictures differ', () => detail.viewer?.toggle('zoom')],
  ['o', 'Outline the culprit', () => detail.viewer?.toggle('outline')],
  ['b', 'Change the backdrop', () => detail.viewer?.stepBackdrop()],
  ['c', 'Copy the command that reproduces it', () => document.getElementById('copy-c')?.click()],
  ['r', 'Copy the command that repairs it', () => document.getElementById('copy-r')?.click()],
  ['l', 'Go to the details, to scroll them', () => detail.element.focus()],
  ['s', 'Go to the contact sheet', () => jumpToSection('contact')],
  ['g', 'Go to the statistics', () => jumpToSection('overview')],
  ['t', 'Switch between light and dark', switchTheme],
  ['?', 'Show these keys', () => keysDialog.showModal()],
];

/** @type {Record<string, string | undefined>} */
const LIST_ARROWS = { ArrowDown: 'j', ArrowUp: 'k' };

/** @param {KeyboardEvent} event */
function actionOf({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || keysDialog.open) return undefined;
  if (target === searchBox) return key === 'Enter' ? goToFindings : undefined;
  if (target instanceof HTMLSelectElement) return undefined;
  const isInList = target instanceof Node && list.element.contains(target);
  const meant = (isInList && LIST_ARROWS[key]) || key;
  return KEYS.find(([own]) => own === meant)?.[2];
}

function listen() {
  history.scrollRestoration = 'manual';
  addEventListener('popstate', readAddress);
  addEventListener('keydown', (event) => {
    const action = actionOf(event);
    if (action) event.preventDefault();
    action?.();
  });
  for (const type of ['keydown', 'input']) addEventListener(type, replaceAddressSoon);
  addEventListener('click', leavePlace, { capture: true });
  addEventListener('click', pushAddress);
  for (const id of ['contact', 'overview'])
    find(`#to-${id}`, HTMLElement).addEventListener('click', () => goToSection(id));
  find('#theme', HTMLElement).addEventListener('click', switchTheme);
  find('#help', HTMLElement).addEventListener('click', () => keysDialog.showModal());
}

showOverview((tag) => {
  writeFilter({ tag });
  refresh(() => false);
  goToFindings();
});
showContactSheet((chosen) => {
  writeFilter({});
  refresh((entry) => entry === chosen);
  goToFindings();
});
fill(
  find('#keys dl', HTMLElement),
  KEYS.flatMap(([key, help]) => [h('dt', {}, h('kbd', {}, key)), h('dd', {}, help)]),
);
setUpFilter(refresh);
readAddress();
listen();
