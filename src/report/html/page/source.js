// The culprit's start tag before and after, with what changed marked.
import { h } from './dom.js';
/** @import { Side } from './records.js' */

/**
 * Splits a start tag so that each attribute is one piece.
 * @param {string} source
 */
function piecesOf(source) {
  return source.split(/([^\s=]+\s*=\s*(?:"[^"]*"|'[^']*')|^<[^\s/>]+)/);
}

/**
 * Whole numbers, and single characters between them.
 * @param {string} piece
 */
function tokensOf(piece) {
  return piece.match(/-?\d*\.?\d+|[^]/gu) ?? [];
}

/** A shorter attribute is easier to read marked as a whole. */
const LONG_ATTRIBUTE = 60;

/**
 * Marks the tokens of a long attribute that are not in a longest sequence common to both.
 * @param {'del' | 'ins'} mark
 * @param {string} piece
 * @param {string | undefined} twin the same attribute on the other side
 */
function markChanges(mark, piece, twin) {
  if (!twin || piece.length < LONG_ATTRIBUTE) return [h(mark, {}, piece)];
  const [own, other] = [tokensOf(piece), tokensOf(twin)];
  const common = [...own, ''].map(() => new Uint16Array(other.length + 1));
  for (let i = own.length - 1; i >= 0; i--)
    for (let j = other.length - 1; j >= 0; j--)
      common[i][j] =
        own[i] === other[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
  // Where little is shared, single marks would only be noise.
  if (common[0][0] < 0.7 * own.length) return [h(mark, {}, piece)];
  // Two long values are cut at the same length, which need not be the same place.
  const sure = own.at(-2) === '…' ? own.length - 6 : own.length;
  /** @type {(string | HTMLElement)[]} */
  const parts = [];
  for (let i = 0, j = 0; i < own.length; ) {
    const last = parts.at(-1);
    if (own[i] === other[j]) {
      parts.push(own[i++]);
      j++;
    } else if (j < other.length && common[i][j + 1] > common[i + 1][j]) j++;
    else if (i >= sure) parts.push(own[i++]);
    else if (last instanceof HTMLElement) last.append(own[i++]);
    else parts.push(h(mark, {}, own[i++]));
  }
  return parts;
}

/** @param {string} piece */
function attributeName(piece) {
  return piece.split('=')[0].trim();
}

/**
 * @param {string} label
 * @param {Side | undefined} side
 * @param {Side | undefined} other
 */
function sourceLine(label, side, other) {
  if (!side?.tag) return undefined;
  const kept = piecesOf(other?.source ?? side.source ?? '');
  const source = side.source ?? `<${side.tag}${side.id ? ` id="${side.id}"` : ''} …>`;
  const pieces = piecesOf(source).flatMap((piece, position) => {
    if (position % 2 === 0 || !side.source || kept.includes(piece)) return [piece];
    const twin = kept.find((each) => attributeName(each) === attributeName(piece));
    return markChanges(label === 'after' ? 'ins' : 'del', piece, twin);
  });
  const heading = h('h4', {}, label, h('small', {}, ` line ${side.line}`));
  return h('div', {}, heading, h('pre', { class: 'source' }, pieces));
}

/**
 * @param {{before?: Side, after?: Side}} finding
 * @param {boolean} isRewrite whether there is a file after at all
 */
export function sourceLines({ before, after }, isRewrite) {
  return [sourceLine(isRewrite ? 'before' : '', before, after), sourceLine('after', after, before)];
}
