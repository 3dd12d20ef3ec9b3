// The strip of moments of a finding in an animation: each moment before, above the same one after.
import { h, pictureAddress } from './dom.js';
/** @import { Finding } from './records.js' */

/**
 * One picture holds all moments of a file, side by side, and a cell shows its own part.
 * @param {string | undefined} file
 * @param {string} label
 * @param {number} position
 */
function stripCell(file, label, position) {
  const image = h('img', { src: pictureAddress(file), alt: label });
  image.style.left = `${-100 * position}%`;
  return h('span', { class: 'cell' }, image);
}

/** @param {Finding} finding */
export function momentStrip({ moments = [], pictures = {} }) {
  if (!pictures.strip_before) return [];
  const columns = moments.map(({ seconds, differs, own }, position) =>
    h(
      'figure',
      { class: differs ? 'moment differs' : 'moment', 'aria-current': own ? 'time' : undefined },
      h('figcaption', {}, `${seconds} s`, differs && ' ≠'),
      stripCell(pictures.strip_before, `before, at ${seconds} s`, position),
      stripCell(pictures.strip_after, `after, at ${seconds} s`, position),
    ),
  );
  const labels = ['', 'before', 'after'].map((label) => h('small', {}, label));
  return [h('div', { class: 'moment labels' }, labels), ...columns];
}
