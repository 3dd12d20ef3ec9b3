// The pane that shows the selected entry in full.
import { chainLists } from './chain.js';
import { badge, button, count, counted, distance, fill, h, table } from './dom.js';
import { causeOf, report } from './model.js';
import { loadRecord } from './records.js';
import { sourceLines } from './source.js';
import { momentStrip } from './strip.js';
import { Viewer } from './viewer.js';
/** @import { Child } from './dom.js' */
/** @import { Entry, Row } from './model.js' */
/** @import { Diff, FileRecord, Finding, PassResult } from './records.js' */

const LINES_LISTED = 12;
const VIEWS_LISTED = 12;
const NO_PICTURES = 'These results came without pictures. Add --report DIR to the command for them.';

/**
 * @param {string} title
 * @param {Child[]} content nothing is made if there is none
 * @param {string} [name] the content's class
 */
function part(title, content, name) {
  const body = h('div', { class: name }, content);
  return body.hasChildNodes() && h('section', {}, h('h3', {}, title), body);
}

/**
 * @param {Entry} entry
 * @param {FileRecord} [record]
 * @param {Finding} [finding]
 */
function detailHeader({ row, brief }, record, finding) {
  const place = [finding?.file ?? row.file, brief.line].filter(Boolean).join(':');
  const facts = [
    brief.view && `view ${brief.view}`,
    brief.visible !== undefined && (brief.visible ? 'visible' : 'no picture shows it'),
    brief.shift && `shift ${distance(brief.shift)}`,
    brief.pixels && `${counted(brief.pixels, 'pixel')} past the tolerance`,
    brief.passes?.length && `under ${brief.passes.join(', ')}`,
    record?.before && !record.exec && !finding?.file && `against ${record.before}`,
    record?.exec && record.step && `after step ${record.step}: ${record.exec[record.step - 1]}`,
    brief.known && 'known to the baseline',
    ...(finding?.grown ?? []).map(({ measure, from, to }) => `${measure} grew from ${from} to ${to}`),
  ];
  return h(
    'header',
    {},
    h('h2', {}, badge(brief.verdict), ' ', causeOf(brief), ' ', h('code', {}, place)),
    h('p', { class: 'message' }, brief.message),
    finding?.fix && h('p', {}, `Fix: ${finding.fix}`),
    finding?.refusal && h('p', {}, `normalize leaves it: ${finding.refusal}`),
    h('p', { class: 'facts' }, facts.filter(Boolean).join(' · ')),
  );
}

/**
 * @param {string} purpose
 * @param {string} command
 * @param {string} key the one that copies it
 */
function commandLine(purpose, command, key) {
  const text = h('code', {}, command);
  const label = h('span', { 'aria-live': 'polite' }, 'Copy');
  // Where the clipboard is closed to the page, the selection is ready for the user's own keys.
  const copy = () => {
    getSelection()?.selectAllChildren(text);
    navigator.clipboard?.writeText(command).then(
      () => fill(label, 'Copied'),
      () => fill(label, 'Selected'),
    );
  };
  const copier = button({ id: `copy-${key}` }, copy, label, ' ', h('kbd', {}, key));
  return h('div', { class: 'command' }, h('b', {}, purpose), text, copier);
}

/** @param {Diff} [diff] */
function diffWords(diff) {
  if (!diff) return '';
  if (diff.empty) return 'both empty';
  return diff.agree ? 'agree' : `${counted(diff.pixels, 'pixel')}, by up to ${diff.max_delta}`;
}

/** @param {PassResult[]} passes */
function passTable(passes) {
  const referenceName = passes.find((pass) => pass.reference)?.reference?.name;
  const headings = ['pass', 'verdict', 'rewritten', 'shift', 'svgproof', 'librsvg'];
  const busy = passes.filter((pass) => pass.verdict !== 'unchanged' || pass.refused.length);
  const rows = busy.map(({ pass, verdict, cause, rewritten, shift_px, cairo, librsvg, reference }) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row', title: report.passes[pass] }, pass),
      h('td', {}, badge(verdict), cause !== verdict && cause && ` ${cause}`),
      [count(rewritten), shift_px === undefined ? '' : distance(shift_px)]
        .concat(diffWords(cairo), diffWords(librsvg), referenceName ? diffWords(reference) : [])
        .map((text) => h('td', {}, text)),
    ),
  );
  const idle = passes.filter((pass) => !busy.includes(pass)).map((pass) => pass.pass);
  return [
    rows.length && table(headings.concat(referenceName ?? []), rows),
    idle.length && h('p', { class: 'facts' }, `Nothing to rewrite: ${idle.join(', ')}`),
  ];
}

/** @param {PassResult[]} passes */
function refusalList(passes) {
  /** @type {Map<string, {reason: string, passes: Set<string>, lines: Set<number>}>} */
  const byCode = new Map();
  for (const { pass, refused } of passes) {
    for (const { line, code, reason } of refused) {
      const same = byCode.get(code) ?? { reason, passes: new Set(), lines: new Set() };
      byCode.set(code, same);
      same.passes.add(pass);
      same.lines.add(line);
    }
  }
  return [...byCode].map(([code, same]) => {
    const rest = same.lines.size - LINES_LISTED;
    const lines = [...same.lines].slice(0, LINES_LISTED).join(', ');
    const where = `line ${lines}${rest > 0 ? ` and ${count(rest)} more` : ''}`;
    const small = h('small', {}, `${[...same.passes].join(', ')} · ${where}`);
    return h('p', {}, h('b', {}, code), ` ${same.reason} `, small);
  });
}

/** @param {string[]} views */
function viewWords(views) {
  const moments = views.filter((view) => /(^|\+)time:/.test(view));
  const others = views.filter((view) => !moments.includes(view));
  const rest = others.length - VIEWS_LISTED;
  return [...others.slice(0, VIEWS_LISTED), rest > 0 && `${count(rest)} more`]
    .concat(moments.length > 0 && counted(moments.length, 'moment'))
    .filter(Boolean)
    .join(', ');
}

/**
 * What `normalize`, `--exec` and `reduce` did.
 * @param {FileRecord} record
 */
function runList({ exec, step, reduced, output, chain, changed, transforms_left, patch }) {
  const steps = exec?.map((command, at) =>
    h('li', {}, h('code', {}, command), at + 1 === step && h('b', {}, ' ← at fault')),
  );
  const shrinking =
    reduced &&
    `Reduced from ${counted(reduced.from_bytes, 'byte')} to ${count(reduced.to_bytes)} in ` +
      `${counted(reduced.runs, 'run')}${reduced.finished ? '' : ', and stopped by --max-runs'}.`;
  const sentences = [
    shrinking,
    chain && `Passes: ${chain.join(', ')}.`,
    changed !== undefined && (changed ? 'The file changes.' : 'The file stays as it is.'),
    transforms_left !== undefined && `${counted(transforms_left, 'transform')} left.`,
    output && `Written to ${output}.`,
  ].filter(Boolean);
  return [
    steps && h('ol', { class: 'steps' }, steps),
    sentences.length && h('p', {}, sentences.join(' ')),
    patch && h('pre', { class: 'source' }, patch),
  ];
}

/**
 * @param {Row} row
 * @param {FileRecord} record
 */
function evidenceList(row, record) {
  /** @type {(name: string, words?: string) => Child} */
  const line = (name, words) => words && h('p', {}, h('b', {}, name), ` ${words}`);
  const reference = record.reference?.name;
  const culprits = record.culprits?.length ?? 0;
  return [
    line('svgproof before ↔ librsvg before', diffWords(record.evaluator?.diff)),
    line('svgproof before ↔ svgproof after', diffWords(record.cairo)),
    line('librsvg before ↔ librsvg after', diffWords(record.librsvg)),
    line(`${reference} before ↔ ${reference} after`, diffWords(record.reference)),
    line('views', viewWords(record.views ?? [])),
    line('left out', row.left_out?.join(', ')),
    culprits > record.findings.length &&
      line(counted(culprits, 'culprit'), `of which the page shows ${record.findings.length}`),
    ...(row.deviations ?? []).map((name) => {
      const { sentence = 'is a deviation of librsvg', fix } = report.deviations[name] ?? {};
      return h('p', {}, h('b', {}, name), ` ${sentence} `, fix && h('small', {}, `Fix: ${fix}`));
    }),
  ];
}

export class Detail {
  /** @type {Viewer | undefined} */
  viewer;
  /** @type {Entry | undefined} */
  entry;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
  }

  /** @param {Entry | undefined} entry */
  async show(entry) {
    this.entry = entry;
    this.element.ariaBusy = 'true';
    const { content, viewer } = await this.build(entry);
    if (this.entry !== entry) return;
    this.viewer = viewer;
    fill(this.element, content);
    this.element.scrollTop = 0;
    this.element.ariaBusy = 'false';
  }

  /**
   * @param {Entry | undefined} entry
   * @returns {Promise<{content: Child[], viewer?: Viewer}>}
   */
  async build(entry) {
    if (!entry) return { content: [h('p', { class: 'facts' }, 'Nothing matches.')] };
    try {
      return this.describe(entry, await loadRecord(entry.row));
    } catch (error) {
      const notice = `The details cannot be shown: ${error instanceof Error && error.message}.`;
      return { content: [detailHeader(entry), h('p', { class: 'notice' }, notice)] };
    }
  }

  /**
   * @param {Entry} entry
   * @param {FileRecord} record
   */
  describe(entry, record) {
    const finding = record.findings.concat(record.notes ?? [])[entry.position] ?? {};
    const canvas = finding.canvas ?? record.canvas;
    const witness = record.reference ?? record.passes?.find((pass) => pass.reference)?.reference;
    const viewer =
      finding.pictures && canvas && new Viewer(finding, canvas, witness?.name ?? 'reference');
    const content = [
      detailHeader(entry, record, finding),
      finding.fix_command && commandLine('Repair', finding.fix_command, 'r'),
      finding.command && commandLine('Reproduce', finding.command, 'c'),
      viewer?.element,
      part('Moments', momentStrip(finding), 'strip'),
      !viewer && record.canvas && finding.command && h('p', { class: 'facts' }, NO_PICTURES),
      part('Source', sourceLines(finding, record.kind !== 'lint'), 'sides'),
      part('Run', runList(record)),
      part('CTM chain', chainLists(finding), 'sides'),
      part('Evidence', evidenceList(entry.row, record)),
      part('Passes on this file', passTable(record.passes ?? []), 'scroller'),
      part('Refusals', refusalList(record.passes ?? [])),
    ];
    return { content, viewer };
  }
}
