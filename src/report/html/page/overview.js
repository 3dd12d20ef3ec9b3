// The totals at the top of the page, and the statistics at its end: passes by verdict, and the
// census. Each count leads to its files.
import { badge, button, count, counted, fill, find, h, table } from './dom.js';
import { VERDICTS, allGroups, byVerdict, census, commonFolder, fails, report } from './model.js';

/** @typedef {(tag: string) => void} Pick */

const PASS_VERDICTS = ['unfaithful', 'error', 'unproven', 'repaired', 'faithful', 'unchanged'];

function showHeadline() {
  const { rows } = report;
  const total = counted(rows.length, rows[0]?.kind === 'compare' ? 'pair' : 'file');
  const failing = rows.filter((row) => row.findings.some(fails)).length;
  const causes = allGroups.filter(fails).length;
  const headline = failing
    ? `${count(failing)} of ${total} ${failing === 1 ? 'fails' : 'fail'}, ` +
      `for ${counted(causes, 'cause')}`
    : `${total}, and none fails`;
  const folder = commonFolder !== '/' && commonFolder;
  fill(find('#headline', HTMLElement), headline, ' ', h('small', {}, folder));
  document.title = `svgproof: ${headline}`;
}

/** @param {Pick} pick */
function totals(pick) {
  const verdicts = [...census('verdict')].sort((a, b) => byVerdict(a[0], b[0]));
  const shares = verdicts.map(([verdict, files]) => {
    const share = h('span', { 'data-verdict': verdict });
    share.style.flexGrow = String(files);
    return share;
  });
  const tiles = verdicts.map(([verdict, files]) =>
    button(
      { class: 'tile', 'data-verdict': verdict, title: VERDICTS.get(verdict) },
      () => pick(`verdict: ${verdict}`),
      h('strong', {}, count(files)),
      ' ',
      h('span', {}, verdict),
    ),
  );
  return [...tiles, h('div', { class: 'shares' }, shares)];
}

/**
 * @param {number | undefined} number
 * @param {string} tag
 * @param {Pick} pick
 * @param {string} [verdict]
 */
function countCell(number, tag, pick, verdict) {
  if (!number) return h('td', { class: 'nothing' }, '·');
  const attributes = { class: 'link', title: tag, 'data-verdict': verdict };
  return h(
    'td',
    {},
    button(attributes, () => pick(tag), count(number)),
  );
}

function elementsByPass() {
  /** @type {Map<string, {rewritten: number, refused: number}>} */
  const sums = new Map();
  for (const row of report.rows) {
    for (const [word, , rewritten, refused] of row.passes) {
      const sum = sums.get(report.words[word]) ?? { rewritten: 0, refused: 0 };
      sums.set(report.words[word], sum);
      sum.rewritten += rewritten;
      sum.refused += refused;
    }
  }
  return sums;
}

/**
 * @param {string} id
 * @param {string} title
 * @param {Node} content
 */
function card(id, title, content) {
  const body = h('div', { class: 'scroller' }, content);
  return h('section', { class: 'card', id }, h('h2', {}, title), body);
}

/** @param {Pick} pick */
function verdictCard(pick) {
  const verdicts = [...census('verdict')].sort((a, b) => byVerdict(a[0], b[0]));
  const rows = verdicts.map(([verdict, files]) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row' }, badge(verdict), ' ', VERDICTS.get(verdict)),
      countCell(files, `verdict: ${verdict}`, pick),
    ),
  );
  return card('verdicts', 'Verdicts', table(['verdict', 'files'], rows, 'counts'));
}

/** @param {Pick} pick */
function passCard(pick) {
  const files = census('pass');
  const rows = [...elementsByPass()].map(([pass, { rewritten, refused }]) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row', title: report.passes[pass] }, pass),
      PASS_VERDICTS.map((verdict) =>
        countCell(files.get(`${pass} ${verdict}`), `pass: ${pass} ${verdict}`, pick, verdict),
      ),
      h('td', { class: 'divided' }, count(rewritten)),
      countCell(refused, `refused by: ${pass}`, pick),
    ),
  );
  const headings = ['pass', ...PASS_VERDICTS, 'elements rewritten', 'refused'];
  const content = table(headings, rows, 'counts');
  return rows.length && card('passes', 'Files by pass and verdict', content);
}

/**
 * @typedef {object} Census
 * @property {string} facet
 * @property {string} title
 * @property {(value: string) => string | undefined} [explain]
 * @property {{heading: string, of: (value: string) => number}} [extra] a further column
 */

/** @type {Census[]} */
const CENSUSES = [
  {
    facet: 'form',
    title: 'Transform forms',
    extra: {
      heading: 'lists',
      of: (form) => report.rows.reduce((sum, row) => sum + (row.forms?.[form] ?? 0), 0),
    },
  },
  { facet: 'refusal', title: 'Refusals', explain: (code) => report.reasons[code] },
  {
    facet: 'deviation',
    title: 'Deviations of librsvg',
    explain: (name) => report.deviations[name]?.sentence,
  },
  { facet: 'view', title: 'Findings by kind of view' },
  { facet: 'left out', title: "Left out of svgproof's picture" },
];

/**
 * @param {Census} kind
 * @param {Pick} pick
 */
function censusCard({ facet, title, explain, extra }, pick) {
  const values = [...census(facet)].sort((a, b) => b[1] - a[1]);
  const rows = values.map(([value, files]) => {
    const name = h('th', { scope: 'row', class: 'bar', title: explain?.(value) }, value);
    name.style.setProperty('--share', `${(100 * files) / values[0][1]}%`);
    const more = extra && h('td', {}, count(extra.of(value)));
    return h('tr', {}, name, more, countCell(files, `${facet}: ${value}`, pick));
  });
  const headings = [counted(rows.length, 'kind'), ...(extra ? [extra.heading] : []), 'files'];
  return rows.length && card(facet.replace(' ', '-'), title, table(headings, rows, 'counts'));
}

/** @param {Pick} pick */
export function showOverview(pick) {
  const { rows, planned } = report;
  const stopped = `The run was stopped after ${count(rows.length)} of ${counted(planned, 'file')}.`;
  showHeadline();
  fill(
    find('#totals', HTMLElement),
    totals(pick),
    rows.length < planned && h('p', { class: 'notice' }, stopped),
  );
  fill(
    find('#overview', HTMLElement),
    h('h2', { tabindex: '-1' }, 'Statistics'),
    passCard(pick),
    h(
      'div',
      { id: 'census' },
      verdictCard(pick),
      CENSUSES.map((kind) => censusCard(kind, pick)),
    ),
  );
}
