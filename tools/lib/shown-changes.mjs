// How many pixels Chromium draws plainly differently in two files that are shown in the same way.
// Each line of standard input is {"before", "after", "shown"}, and each answer is a count.
import fs from 'node:fs';
import { PNG } from 'pngjs';
import { withPage } from './browser.mjs';
import { show } from './show.mjs';

/** Of 255, in some channel. */
const PLAIN = 64;
const SIDE = 400;

/** @type {(first: PNG, second: PNG) => number} */
function countChanges(first, second) {
  if (first.width !== second.width || first.height !== second.height) return SIDE * SIDE;
  /** @type {(picture: PNG, at: number) => number} */
  const premultiplied = ({ data }, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  let count = 0;
  for (let pixel = 0; pixel < first.data.length; pixel += 4) {
    const differs = [0, 1, 2, 3].some(
      (channel) => Math.abs(premultiplied(first, pixel + channel) - premultiplied(second, pixel + channel)) > PLAIN);
    count += Number(differs);
  }
  return count;
}

await withPage({}, async (page) => {
  for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
    const { before, after, shown } = JSON.parse(line);
    const first = PNG.sync.read(await show(page, before, shown, SIDE));
    const second = PNG.sync.read(await show(page, after, shown, SIDE));
    console.log(countChanges(first, second));
  }
});
