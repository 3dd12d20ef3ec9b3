// The page's data: a row for each file, and the groups of entries that the list shows.
import { find } from './dom.js';

/**
 * A finding, a note or an entry that has gone from the baseline, in short.
 * @typedef {object} Brief
 * @property {string} verdict
 * @property {string} cause
 * @property {string} message
 * @property {string} [mistake]
 * @property {string} [id]
 * @property {string[]} [passes]
 * @property {string[]} [repaired]
 * @property {number} [line]
 * @property {number} [shift]
 * @property {number} [pixels]
 * @property {string[]} [pictures] the two that differ
 * @property {string} [view] unless it is `still`
 * @property {boolean} [visible] whether a picture shows the culprit
 * @property {boolean} [known]
 */

/**
 * @typedef {object} Row
 * @property {string} [kind]
 * @property {string} file
 * @property {string} verdict
 * @property {[pass: number, verdict: number, rewritten: number, refused: number][]} passes
 *   the first two are positions in `words`
 * @property {Record<string, number>} [forms]
 * @property {string[]} [deviations]
 * @property {string[]} [left_out]
 * @property {string[]} refusals
 * @property {Brief[]} findings the record's findings, then its notes, then what has gone
 * @property {number} chunk the script that holds the whole record
 * @property {number} at its position there
 */

/**
 * @typedef {object} Report
 * @property {Row[]} rows
 * @property {number} planned
 * @property {string[]} words
 * @property {string[]} chunks
 * @property {Record<string, string>} reasons an example for each code of refusal
 * @property {Record<string, string>} passes
 * @property {Record<string, {sentence: string, fix: string}>} deviations
 */

/**
 * One line of the list: a finding, or a file that has none.
 * @typedef {object} Entry
 * @property {Row} row
 * @property {number} position in the row's findings
 * @property {Brief} brief
 * @property {string} [text] what a search looks in, once one has
 */

/** @typedef {{verdict: string, cause: string, known: boolean, entries: Entry[]}} Group */

/** @type {Report} */
export const report = JSON.parse(find('#data', HTMLScriptElement).text);

/** From worst to best, with what each means. */
export const VERDICTS = new Map([
  ['unfaithful', 'The rewrite changed the drawing.'],
  ['different', 'The two files do not draw the same.'],
  ['error', 'The file could not be read or drawn.'],
  ['gone', 'The baseline lists a finding that no longer occurs.'],
  ['unproven', 'Nothing speaks against it, but part of the evidence is missing.'],
  ['warning', 'Something will not be drawn as it was meant, or was left undone.'],
  ['repaired', 'librsvg drew the original wrong, and draws the rewrite right.'],
  ['note', 'A change that is no difference.'],
  ['faithful', 'The geometry holds and the pictures agree.'],
  ['same', 'The two files draw the same.'],
  ['clean', 'Lint found nothing.'],
  ['unchanged', 'There was nothing to rewrite.'],
]);

const RANKS = [...VERDICTS.keys()];

/**
 * Sorts the worst first.
 * @param {string} first
 * @param {string} second
 */
export function byVerdict(first, second) {
  return RANKS.indexOf(first) - RANKS.indexOf(second);
}

/** @param {{verdict: string, known?: boolean}} finding */
export function fails({ verdict, known }) {
  return !known && byVerdict(verdict, 'repaired') < 0;
}

/** @param {Row} row */
function entriesOf(row) {
  const { verdict, findings } = row;
  const passed = { verdict, cause: 'no finding', message: VERDICTS.get(verdict) ?? '' };
  return (findings.length ? findings : [passed]).map(
    (brief, position) => /** @type {Entry} */ ({ row, position, brief }),
  );
}

/**
 * The most telling name for what happened: a repair goes by its deviation.
 * @param {Brief} brief
 */
export function causeOf(brief) {
  if (brief.repaired?.length) return brief.repaired.join(', ');
  return brief.mistake ? `${brief.cause}: ${brief.mistake}` : brief.cause;
}

/**
 * @param {Entry} first
 * @param {Entry} second
 */
function worstEntryFirst({ brief: first }, { brief: second }) {
  return (
    Number(first.visible === false) - Number(second.visible === false) ||
    (second.shift ?? 0) - (first.shift ?? 0) ||
    (second.pixels ?? 0) - (first.pixels ?? 0)
  );
}

/**
 * @param {Group} first
 * @param {Group} second
 */
function worstGroupFirst(first, second) {
  return (
    Number(fails(second)) - Number(fails(first)) ||
    byVerdict(first.verdict, second.verdict) ||
    second.entries.length - first.entries.length
  );
}

function gatherGroups() {
  /** @type {Map<string, Group>} */
  const byKey = new Map();
  for (const entry of report.rows.flatMap(entriesOf)) {
    const { verdict, known = false } = entry.brief;
    const cause = causeOf(entry.brief);
    const key = `${known} ${verdict} ${cause}`;
    const group = byKey.get(key) ?? { verdict, cause, known, entries: [] };
    byKey.set(key, group);
    group.entries.push(entry);
  }
  for (const group of byKey.values()) group.entries.sort(worstEntryFirst);
  return [...byKey.values()].sort(worstGroupFirst);
}

export const allGroups = gatherGroups();

/** The folder that all files lie in, which the list need not repeat. */
export const commonFolder = report.rows.reduce(
  (folder, { file }) => {
    while (!file.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
    return folder;
  },
  report.rows[0]?.file.replace(/[^/]*$/, '') ?? '',
);

/**
 * What the overview counts files by. A tag is a facet and one of its values: "form: matrix".
 * @type {Map<string, (row: Row) => string[]>}
 */
export const FACETS = new Map([
  ['verdict', (row) => [row.verdict]],
  ['pass', (row) => row.passes.map((pass) => `${report.words[pass[0]]} ${report.words[pass[1]]}`)],
  ['refused by', (row) => row.passes.filter((pass) => pass[3]).map(([at]) => report.words[at])],
  ['form', (row) => Object.keys(row.forms ?? {})],
  ['deviation', (row) => row.deviations ?? []],
  ['left out', (row) => row.left_out ?? []],
  ['view', (row) => [...new Set(row.findings.flatMap(({ view }) => view?.split(':')[0] ?? []))]],
  ['refusal', (row) => row.refusals],
]);

/**
 * How many files have each value of a facet.
 * @param {string} facet
 */
export function census(facet) {
  /** @type {Map<string, number>} */
  const files = new Map();
  const valuesOf = FACETS.get(facet);
  for (const row of report.rows)
    for (const value of valuesOf?.(row) ?? []) files.set(value, (files.get(value) ?? 0) + 1);
  return files;
}
