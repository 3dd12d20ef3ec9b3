// Whole records, loaded when one is shown. docs/formats.md describes their members.
import { h } from './dom.js';
import { report } from './model.js';
/** @import { Row } from './model.js' */

/** @typedef {[x: number, y: number, width: number, height: number]} Box */
/** @typedef {(number | null)[]} Matrix */
/** @typedef {{agree: boolean, max_delta: number, pixels: number, empty?: boolean, name?: string}} Diff */
/** @typedef {{line: number | null, tag?: string, id?: string, source?: string}} Place */
/** @typedef {Place & {steps: {source: string, matrix: Matrix}[], ctm: Matrix}} Frame */
/** @typedef {Place & {bounds?: Box, chain?: Frame[]}} Side */

/**
 * @typedef {`${'cairo' | 'librsvg' | 'reference'}_${'before' | 'after'}` | 'jumped' | 'diff'} Panel
 */

/**
 * @typedef {object} Finding
 * @property {string} [file]
 * @property {string} [fix]
 * @property {string} [command]
 * @property {string} [fix_command]
 * @property {string} [refusal]
 * @property {string} [view]
 * @property {{width: number, height: number}} [canvas]
 * @property {{seconds: number, differs: boolean, own?: boolean}[]} [moments]
 * @property {{measure: string, from: number, to: number}[]} [grown]
 * @property {Box} [region]
 * @property {Side} [before]
 * @property {Side} [after]
 * @property {Partial<Record<Panel | 'strip_before' | 'strip_after', string>>
 *   & {diff_of?: [Panel, Panel]}} [pictures]
 */

/**
 * @typedef {object} PassResult
 * @property {string} pass
 * @property {string} verdict
 * @property {number} rewritten
 * @property {{line: number, code: string, reason: string}[]} refused
 * @property {string} [cause]
 * @property {number} [shift_px]
 * @property {Diff} [cairo]
 * @property {Diff} [librsvg]
 * @property {Diff} [reference]
 */

/**
 * @typedef {object} FileRecord
 * @property {string} file
 * @property {string} [before]
 * @property {{width: number, height: number}} [canvas]
 * @property {{diff?: Diff}} [evaluator]
 * @property {Diff} [cairo]
 * @property {Diff} [librsvg]
 * @property {Diff} [reference]
 * @property {string} [kind]
 * @property {string[]} [views]
 * @property {string[]} [exec]
 * @property {number} [step]
 * @property {{from_bytes: number, to_bytes: number, runs: number, finished: boolean}} [reduced]
 * @property {string} [output]
 * @property {string[]} [chain]
 * @property {boolean} [changed]
 * @property {number} [transforms_left]
 * @property {string} [patch]
 * @property {unknown[]} [culprits]
 * @property {PassResult[]} [passes]
 * @property {Finding[]} findings
 * @property {Finding[]} [notes]
 */

const CHUNKS_KEPT = 16;

/** @type {Map<string, Promise<FileRecord[]>>} */
const loadedChunks = new Map();

/**
 * A chunk is a script that leaves its records on its own element.
 * @param {string} file
 * @returns {Promise<FileRecord[]>}
 */
function loadChunk(file) {
  const script = h('script', { src: file });
  return new Promise((resolve, reject) => {
    script.addEventListener('load', () => resolve(Reflect.get(script, 'records')));
    script.addEventListener('error', () =>
      reject(new Error(`${file} is missing; the page needs the whole of its folder`)),
    );
    document.head.append(script);
  }).finally(() => script.remove());
}

/** @param {Row} row */
export async function loadRecord(row) {
  const file = report.chunks[row.chunk];
  const chunk = loadedChunks.get(file) ?? loadChunk(file);
  if (loadedChunks.size >= CHUNKS_KEPT) loadedChunks.clear();
  loadedChunks.set(file, chunk);
  return (await chunk)[row.at];
}
