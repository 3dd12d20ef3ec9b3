// Copies of SVG files in which one attribute, declaration or element is dropped or changed.

/** @typedef {{kind: 'attribute' | 'declaration' | 'element' | 'text', name: string, value: string,
 *             start: number, end: number, valueStart: number}} Part
 *   `start` to `end` is what dropping it removes, and `value` stands at `valueStart`. */
/** @typedef {{kind: string, name: string, line: number, from: string, to: string, text: string}} Change */

const MARKUP = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<[?!][^>]*>|<(\/?)([\w:.-]+)((?:[^>"']|"[^"]*"|'[^']*')*)>/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const DECLARATION = /(?<=^|[{;])\s*([\w-]+)\s*:\s*((?:[^;{}&]|&\w+;)+)(?:;|(?=\})|$)/g;
const NUMBER = /(?<![\w#.])-?(?:\d*\.)?\d+|(?<=\b[MLHVCSQTAmlhvcsqta])-?(?:\d*\.)?\d+/g;

/** A seeded source of numbers from 0 to 1. @param {number} seed */
export function randomFrom(seed) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32;
  };
}

/** @type {(text: string, offset: number) => Part[]} */
function declarationsIn(text, offset) {
  return [...text.matchAll(DECLARATION)].map((found) => {
    const start = offset + found.index;
    const valueStart = start + found[0].indexOf(found[2], found[0].indexOf(':') + 1);
    return { kind: 'declaration', name: found[1], value: found[2], start, end: start + found[0].length, valueStart };
  });
}

/** @type {(text: string, offset: number) => Part[]} */
function attributesIn(text, offset) {
  return [...text.matchAll(ATTRIBUTE)].flatMap((found) => {
    const [name, value, start] = [found[1], found[2] ?? found[3], offset + found.index];
    const end = start + found[0].length;
    const valueStart = end - 1 - value.length;
    if (name === 'style') return declarationsIn(value, valueStart);
    return name.startsWith('xmlns') ? [] : [{ kind: 'attribute', name, value, start, end, valueStart }];
  });
}

/** Everything in a file that can be dropped or changed. @type {(text: string) => Part[]} */
export function partsOf(text) {
  /** @type {Part[]} */
  const parts = [];
  const open = [];
  for (const found of text.matchAll(MARKUP)) {
    const [tag, closes, name, attributes] = found;
    const end = found.index + tag.length;
    if (!name) continue;
    if (!closes) {
      parts.push(...attributesIn(attributes, found.index + 1 + name.length));
      open.push({ start: found.index, inside: end });
    }
    const element = closes || attributes.endsWith('/') ? open.pop() : undefined;
    if (!element || open.length === 0) continue;
    parts.push({ kind: 'element', name, value: '', start: element.start, end, valueStart: end });
    const value = closes ? text.slice(element.inside, found.index) : '';
    if (name === 'style') parts.push(...declarationsIn(value, element.inside));
    else if (/^[^<&]*\w[^<&]*$/.test(value))
      parts.push({ kind: 'text', name, value, start: element.inside, end: found.index, valueStart: element.inside });
  }
  return parts;
}

/**
 * Another value: one with a number changed, or one that the name has in some other place.
 * @type {(part: Part, others: string[], random: () => number) => string}
 */
function otherValue({ kind, value }, others, random) {
  if (kind === 'text') return value.replace(/\w/, (letter) => (letter === 'W' ? 'i' : 'W'));
  const numbers = [...value.matchAll(NUMBER)];
  if (!numbers.length || random() < 0.3) return others[Math.floor(random() * others.length)] ?? value;
  const { 0: digits, index } = numbers[Math.floor(random() * numbers.length)];
  const changed = Number(digits) === 0 ? 0.4 + 9 * Math.round(random()) : Number(digits) * (random() < 0.5 ? 0.5 : 1.6);
  return value.slice(0, index) + Number(changed.toPrecision(5)) + value.slice(index + digits.length);
}

/**
 * One change to a file, or null if the one picked changes nothing. Each name in the file is as likely
 * as another, so that the rare ones get their turn.
 * @type {(text: string, parts: Part[], pool: Map<string, string[]>, random: () => number) => Change | null}
 */
export function changeOf(text, parts, pool, random) {
  /** @type {<T>(list: T[]) => T} */
  const pick = (list) => list[Math.floor(random() * list.length)];
  const key = pick([...new Set(parts.map(({ kind, name }) => kind + name))]);
  const part = pick(parts.filter(({ kind, name }) => kind + name === key));
  if (!part) return null;
  const drops = part.kind === 'element' || random() < 0.5;
  const to = drops ? '' : otherValue(part, pool.get(part.name) ?? [], random);
  const [start, end] = drops ? [part.start, part.end] : [part.valueStart, part.valueStart + part.value.length];
  const copy = text.slice(0, start) + to + text.slice(end);
  const line = text.slice(0, part.valueStart).split('\n').length;
  const kind = `${drops ? 'drop' : 'change'} ${part.kind}`;
  return copy === text ? null : { kind, name: part.name, line, from: part.value, to, text: copy };
}

/** The short values that each name has in any of the files. @type {(all: Part[]) => Map<string, string[]>} */
export function poolOf(all) {
  /** @type {Map<string, Set<string>>} */
  const pool = new Map();
  for (const { name, value } of all)
    if (/^[^"'<&;]{1,80}$/.test(value)) pool.set(name, (pool.get(name) ?? new Set()).add(value));
  return new Map([...pool].map(([name, values]) => [name, [...values]]));
}
