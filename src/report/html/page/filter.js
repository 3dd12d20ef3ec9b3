// The search and the filters: their form, and the entries that they let through.
import { find, h } from './dom.js';
import { FACETS, allGroups, causeOf } from './model.js';
/** @import { Entry, Group } from './model.js' */

const FIELDS = /** @type {const} */ (['search', 'verdict', 'cause', 'pass', 'baseline', 'tag']);

/** @typedef {Record<typeof FIELDS[number], string>} Filter */

const filterForm = find('#filters', HTMLFormElement);

/** @param {keyof Filter} name */
function field(name) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (filterForm.elements.namedItem(name));
}

export function readFilter() {
  const values = FIELDS.map((name) => [name, field(name).value]);
  return /** @type {Filter} */ (Object.fromEntries(values));
}

/** @param {Partial<Filter>} filter a field that it lacks is emptied */
export function writeFilter(filter) {
  for (const name of FIELDS) field(name).value = filter[name] ?? '';
  showFilter();
}

function showFilter() {
  const filter = readFilter();
  const chip = find('#chip', HTMLButtonElement);
  chip.textContent = `${filter.tag} ×`;
  chip.hidden = !filter.tag;
  find('#clear', HTMLButtonElement).hidden = !Object.values(filter).some(Boolean);
}

/**
 * @param {keyof Filter} name
 * @param {string[]} values
 */
function offer(name, values) {
  for (const value of new Set(values)) field(name).append(h('option', { value }, value));
  field(name).hidden = !values.length;
}

/** @param {() => void} changed */
export function setUpFilter(changed) {
  const briefs = allGroups.flatMap((group) => group.entries.map((entry) => entry.brief));
  offer(
    'verdict',
    allGroups.map((group) => group.verdict),
  );
  offer('cause', allGroups.map((group) => group.cause).sort());
  offer('pass', [...new Set(briefs.flatMap((brief) => brief.passes ?? []))].sort());
  offer('baseline', allGroups.some((group) => group.known) ? ['new', 'known'] : []);

  /** @param {Partial<Filter>} filter */
  const change = (filter) => {
    writeFilter(filter);
    changed();
  };
  filterForm.addEventListener('submit', (event) => event.preventDefault());
  filterForm.addEventListener('input', () => {
    showFilter();
    changed();
  });
  find('#clear', HTMLElement).addEventListener('click', () => change({}));
  find('#chip', HTMLElement).addEventListener('click', () => change({ ...readFilter(), tag: '' }));
}

/** @param {Entry} entry */
function searchText(entry) {
  const { row, brief } = entry;
  return (entry.text ??= [
    row.file,
    brief.verdict,
    causeOf(brief),
    brief.message,
    brief.view ?? '',
    brief.visible === false ? 'invisible' : '',
    brief.id ? `#${brief.id}` : '',
    ...(brief.passes ?? []),
    ...(row.deviations ?? []),
  ]
    .join('\n')
    .toLowerCase());
}

/**
 * @param {string} tag
 * @returns {(entry: Entry) => boolean}
 */
function tagTest(tag) {
  const [facet, value] = tag.split(/: (.*)/s);
  const valuesOf = FACETS.get(facet);
  return (entry) => !valuesOf || valuesOf(entry.row).includes(value);
}

/**
 * Every word of a search must occur, but for a word after a minus sign, which must not.
 * @param {string} search
 * @returns {(entry: Entry) => boolean}
 */
function searchTest(search) {
  const words = search
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word && word !== '-');
  return (entry) =>
    words.every((word) =>
      word.startsWith('-')
        ? !searchText(entry).includes(word.slice(1))
        : searchText(entry).includes(word),
    );
}

/**
 * @param {Filter} filter
 * @returns {Group[]} none of them empty
 */
export function applyFilter({ search, verdict, cause, pass, baseline, tag }) {
  const hasTag = tagTest(tag);
  const isFound = searchTest(search);
  /** @param {Entry} entry */
  const isKept = (entry) =>
    (!pass || entry.brief.passes?.includes(pass)) && hasTag(entry) && isFound(entry);
  return allGroups
    .filter((group) => !verdict || group.verdict === verdict)
    .filter((group) => !cause || group.cause === cause)
    .filter((group) => !baseline || group.known === (baseline === 'known'))
    .map((group) => ({ ...group, entries: group.entries.filter(isKept) }))
    .filter((group) => group.entries.length);
}
