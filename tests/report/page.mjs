// The report's page in headless Chromium, from disk and without a network. Prints TAP.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** @typedef {import('playwright-core').Page} Page */

/** @type {(text: string) => string} */
const svg = (text) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">\n${text}\n</svg>`;
/** @type {(transform: string, id?: string) => string} */
const moved = (transform, id = 'box') =>
  svg(`<g id="frame" transform="translate(10 0)">
<rect id="${id}" x="20" y="40" width="60" height="30" transform="${transform}"/>
<circle cx="150" cy="150" r="20"/></g>`);

/** @param {Record<string, string>} files */
function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(name), { recursive: true });
    fs.writeFileSync(name, text);
  }
}

/**
 * Returns the standard output.
 * @param {string | string[]} line
 * @param {number} status
 */
function svgproof(line, status) {
  const done = spawnSync(process.env.SVGPROOF ?? '', typeof line === 'string' ? line.split(' ') : line, {
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  assert.equal(done.status, status, done.stderr);
  return done.stdout;
}

/**
 * Waits until the selected finding is shown, with its pictures.
 * @param {Page} page
 */
async function settle(page) {
  await page.waitForFunction(
    () =>
      document.querySelector('#detail[aria-busy=false]') &&
      [...document.querySelectorAll('#detail img')].every((image) =>
        Reflect.get(image, 'complete'),
      ),
    null,
    { polling: 20 },
  );
}

/**
 * @param {Page} page
 * @param {string} report
 * @param {string} [fragment]
 */
async function open(page, report, fragment = '') {
  await page.goto(pathToFileURL(`${report}/index.html`) + fragment);
  await settle(page);
}

/**
 * @param {Page} page
 * @param {...string} keys
 */
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settle(page);
}

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();
/** @type {(page: Page) => Promise<string>} */
const place = async (page) => (await texts(page, '#detail h2 code')).join();
/** @type {(page: Page, selector: string) => Promise<string[]>} */
const cells = (page, selector) =>
  page.$$eval(`${selector} tbody tr`, (rows) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent).join(' ')),
  );

function makeReports() {
  const source = process.env.SVGPROOF_SOURCE_DIR;
  fs.cpSync(`${source}/tests/report/version-1`, '.', { recursive: true });
  svgproof('report results.jsonl -o stored', 2);
  const after = { far: 'translate(40 0)', near: 'translate(4 0)', same: '', turned: 'rotate(20)' };
  for (const [name, transform] of Object.entries(after))
    write({ [`a/${name}.svg`]: moved(''), [`b/${name}.svg`]: moved(transform) });
  svgproof('compare a b --size 100 --report pairs', 1);
}

/** @type {Record<string, (page: Page) => Promise<void>>} */
const TESTS = {
  async 'the overview counts files, passes and forms'(page) {
    await open(page, 'stored');
    assert.equal(await page.title(), 'svgproof: 5 of 7 files fail, for 5 causes');
    assert.deepEqual(await texts(page, '.tile span'), [
      'unfaithful',
      'different',
      'error',
      'unproven',
      'warning',
      'repaired',
      'faithful',
    ]);
    assert.deepEqual(await cells(page, '#passes'), [
      'matrix · · 1 · 2 1 3 ·',
      'css-to-attribute 1 · · 1 · 2 2 ·',
    ]);
    assert.deepEqual(await cells(page, '#form'), ['rotate-pivot 1 1', 'mixed 1 1', 'rotate 1 1']);
    assert.deepEqual(await cells(page, '#deviation'), ['transform-origin 1']);
  },

  async 'a count leads to its files, and filters narrow them'(page) {
    await page.click('[title="pass: matrix faithful"]');
    await settle(page);
    assert.deepEqual(await texts(page, '.cause'), ['transform-origin', 'no finding']);
    await page.click('#clear');
    await page.selectOption('[name=pass]', 'css-to-attribute');
    assert.deepEqual(await texts(page, '.cause'), ['librsvg-differs', 'transform-origin']);
    await page.selectOption('[name=verdict]', 'error');
    await settle(page);
    assert.deepEqual(await texts(page, '#detail'), ['Nothing matches.']);
  },

  async 'refusals are counted and explained'(page) {
    const stretched = '<circle r="9" stroke="red" stroke-width="5" transform="scale(9 4)"/>';
    write({ 'refused.svg': svg(`${stretched}\n${stretched}`) });
    svgproof('check refused.svg --pass bake --size 32 --report refusals', 0);
    await open(page, 'refusals');
    assert.deepEqual(await cells(page, '#refusal'), ['non-uniform-stroke 1']);
    assert.match((await texts(page, '#detail')).join(), /non-uniform-stroke .* bake · line 2, 3/);
  },

  async 'findings that the baseline knows come after new ones'(page) {
    write({ 'some.txt': fs.readFileSync('baseline.txt', 'utf8').replace(/spinner/, 'arrow') });
    svgproof('report results.jsonl --baseline some.txt -o known', 1);
    await open(page, 'known');
    assert.deepEqual((await texts(page, '.group summary')).slice(0, 3), [
      'goneanimation1',
      'unprovenanimation1',
      'unfaithfullibrsvg-differs known1',
    ]);
    await page.selectOption('[name=baseline]', 'known');
    assert.deepEqual(await texts(page, '#count'), ['4 files']);
  },

  async 'a finding shows its pictures, source, chain and command'(page) {
    await open(page, 'pairs');
    assert.equal(await place(page), 'b/far.svg:3');
    assert.deepEqual(
      await page.$$eval('.sheet img', (all) => all.map((one) => `${one.alt} ${one.naturalWidth}`)),
      ['svgproof before', 'svgproof after', 'librsvg before', 'librsvg after', 'diff'].map(
        (name) => `${name} 100`,
      ),
    );
    assert.deepEqual(await texts(page, 'del, ins'), [
      'transform=""',
      'transform="translate(40 0)"',
    ]);
    assert.deepEqual(await texts(page, '.sides > :last-child .chain b'), [
      'svg',
      'g#frame',
      'rect#box',
    ]);
    assert.deepEqual(await texts(page, '.differs code'), [
      '0.5  0  0  0.5  5  0',
      '0.5  0  0  0.5  25  0',
    ]);
    assert.deepEqual(await texts(page, '.command code'), [
      'svgproof compare a/far.svg b/far.svg --size 100',
    ]);
  },

  async 'the outline lies on the culprit, zoomed or not'(page) {
    for (const key of ['z', 'z']) {
      await press(page, key);
      const [image, outline] = await page.$$eval('[data-panel=cairo_after] .layer > *', (all) =>
        all.map((element) => element.getBoundingClientRect().toJSON()),
      );
      const box = [outline.x - image.x, outline.y - image.y, outline.width, outline.height];
      assert.deepEqual(
        box.map((side) => Math.round((200 * side) / image.width)),
        [70, 40, 60, 30],
      );
    }
    await press(page, 'o');
    assert.equal(await page.locator('.outline').count(), 0);
  },

  async 'keys flip, slide and change the pictures'(page) {
    /** The pictures that are on top at a tenth and at nine tenths of the stage's width. */
    const visible = () =>
      page.$eval('.stage', (stage) => {
        stage.scrollIntoView();
        const { x, y, width } = stage.getBoundingClientRect();
        return [0.1, 0.9]
          .map((at) => document.elementFromPoint(x + at * width, y + 9)?.getAttribute('alt'))
          .join();
      });
    assert.equal(await visible(), 'svgproof before,svgproof after');
    for (const [key, shown] of [
      ['f', 'svgproof before,svgproof before'],
      ['f', 'svgproof after,svgproof after'],
      ['e', 'librsvg after,librsvg after'],
      ['d', 'diff,diff'],
    ]) {
      await press(page, key);
      assert.equal(await visible(), shown);
    }
    await page.focus('[type=range]');
    await press(page, 'PageUp', 'PageUp');
    assert.equal(await visible(), 'librsvg before,librsvg after');
  },

  async 'keys walk the findings, worst first, and search them'(page) {
    await open(page, 'pairs');
    for (const [keys, file] of [
      ['j', 'b/near.svg:3'],
      ['ArrowDown', 'b/turned.svg:3'],
      ['n', 'b/same.svg'],
      ['p p', 'b/far.svg:3'],
      ['/ # b o x Space - f a r Enter', 'b/near.svg:3'],
      ['j j j', 'b/turned.svg:3'],
    ]) {
      await press(page, ...keys.split(' '));
      assert.equal(await place(page), file, keys);
    }
    assert.deepEqual(await texts(page, '.entry:focus .name'), ['turned.svg:3']);
    await press(page, '?');
    assert.ok(await page.isVisible('#keys'));
  },

  async 'the address keeps the search and the finding'(page) {
    await page.waitForURL(/turned/);
    await page.reload();
    await settle(page);
    assert.equal(await page.inputValue('[name=search]'), '#box -far');
    assert.equal(await place(page), 'b/turned.svg:3');
  },

  async 'the theme follows the system, and a key turns it'(page) {
    const isDark = () =>
      page.$eval('body', (body) => parseInt(getComputedStyle(body).backgroundColor.slice(4)) < 128);
    assert.equal(await isDark(), false);
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.equal(await isDark(), true);
    await press(page, 't');
    assert.equal(await isDark(), false);
  },

  async 'findings come first, and nothing is cut off at 1366 px'(page) {
    for (const report of ['stored', 'pairs']) {
      await open(page, report);
      const tops = await page.$$eval('#detail, #contact, #overview', (all) =>
        all.map((element) => element.getBoundingClientRect().top),
      );
      assert.ok(tops[0] < 150 && tops[1] >= 768 && tops[2] > tops[1], String(tops));
      const cut = await page.$$eval('html, body *:not(.stage, .frame, .layer, .cell)', (all) =>
        all
          .filter((element) => element.clientWidth && element.scrollWidth > element.clientWidth + 1)
          .map((element) => element.className || element.tagName),
      );
      assert.deepEqual(cut, []);
    }
    const stage = await page.locator('.stage').boundingBox();
    assert.ok(stage && stage.y + stage.height < 768);
  },

  async 'the contact sheet leads to a file, and Back returns'(page) {
    await open(page, 'pairs');
    await page.click('#to-contact');
    assert.deepEqual(await texts(page, '.contact b'), ['far.svg', 'near.svg', 'turned.svg']);
    assert.equal(await page.locator('.contact img').count(), 6);
    await page.click('.contact:has-text("turned")');
    await page.click('.tile:has-text("same")');
    await settle(page);
    assert.equal(await place(page), 'b/same.svg');
    await page.goBack();
    await page.waitForSelector('#detail h2 :text("turned")');
    assert.equal(await page.evaluate(() => scrollY), 0);
    await page.click('[data-panel=diff] a');
    await page.waitForURL(/png$/);
    await page.goBack();
    await page.waitForSelector('#detail h2 :text("turned")');
    await page.goBack();
    await page.waitForFunction(() => scrollY > 0);
    await page.goBack();
    await page.waitForFunction(() => scrollY === 0);
    assert.equal(await place(page), 'b/far.svg:3');
  },

  async 'a lint finding and a repair offer a command that repairs'(page) {
    const turned = '<rect width="90" height="40" transform="rotate(30)" transform-origin="50 50"/>';
    write({ 'origin.svg': svg(turned) });
    svgproof('check origin.svg --size 64 --report repair', 0);
    await open(page, 'repair');
    const [command] = await texts(page, '.command code');
    assert.equal(command, 'svgproof normalize origin.svg --pass portable --in-place');
    svgproof('lint origin.svg --report lint', 1);
    await open(page, 'lint');
    assert.deepEqual(await texts(page, '.source'), [turned]);
    assert.deepEqual(await texts(page, '.sheet figcaption'), ['svgproof', 'librsvg', 'diff']);
    svgproof((await texts(page, '.command code'))[0].replace('svgproof ', ''), 0);
    svgproof('lint origin.svg', 0);
  },

  async 'a long path shows the number that changed'(page) {
    const zigzag = Array.from({ length: 180 }, (_, x) => `L${x} ${x % 2 ? 20 : 90}`).join('');
    write({ 'long.svg': svg(`<path d="M0 0${zigzag}"/>`) });
    write({ 'edited.svg': svg(`<path d="M0 0${zigzag.replace('L150 90', 'L150 177')}"/>`) });
    svgproof('compare long.svg edited.svg --size 200 --report long', 1);
    await open(page, 'long');
    assert.deepEqual(await texts(page, 'del, ins'), ['90', '177']);
  },

  async 'an animation shows its view and a strip of moments'(page) {
    /** @type {(last: number) => string} */
    const sliding = (last) =>
      svg(`<rect width="40" height="40"><animate attributeName="x" values="0;50;${last}" dur="2s"/></rect>`);
    write({ 'slide.svg': sliding(100), 'further.svg': sliding(150) });
    svgproof('compare slide.svg further.svg --size 64 --report moments', 1);
    await open(page, 'moments');
    assert.match((await texts(page, '#detail .facts'))[0], /^view time:1\.\d+ · visible/);
    const captions = await texts(page, '.moment figcaption');
    assert.equal(captions.length, 8);
    // The files are alike for the first second, and again once the animation is over.
    for (const caption of captions)
      assert.equal(caption.endsWith('≠'), parseFloat(caption) > 1 && parseFloat(caption) < 2, caption);
    assert.equal(await page.$eval('.cell img', (image) => Reflect.get(image, 'naturalWidth')), 1024);
  },

  async 'an invisible culprit and a further renderer are named'(page) {
    const cover = '<rect width="200" height="200"/>';
    write({ 'under.svg': svg(`<circle r="9"/>${cover}`), 'aside.svg': svg(`<circle cx="90" r="9"/>${cover}`) });
    write({ 'draw.sh': `"$SVGPROOF" render "$1" -o "$2" --size 64` });
    svgproof(['compare', 'under.svg', 'aside.svg', '--size=64', '--reference=sh draw.sh {in} {out}', '--report=hidden'], 1);
    await open(page, 'hidden');
    assert.deepEqual(await texts(page, '.about'), ['invisible']);
    assert.deepEqual(await texts(page, '[data-panel^=reference] figcaption'), ['sh before', 'sh after']);
  },

  async 'records of --exec, reduce and normalize say what was run'(page) {
    write({ 'shift.sh': 'sed s/cx=\\\"150/cx=\\\"100/ "$1" > "$2"' });
    const [copy, shift] = ['cp {in} {out}', 'sh shift.sh {in} {out}'];
    svgproof(['compare', 'a/far.svg', '--size=64', '--exec', copy, '--exec', shift, '--report=exec'], 1);
    await open(page, 'exec');
    assert.deepEqual(await texts(page, '.steps li'), [copy, `${shift} ← at fault`]);
    const small = svgproof(['reduce', 'a/far.svg', '--size=64', '--exec', shift, '-o', 'small.svg', '--format=jsonl'], 0);
    write({ 'small.jsonl': small });
    svgproof('report small.jsonl -o reduced', 1);
    await open(page, 'reduced');
    assert.match((await texts(page, '#detail')).join(), /Reduced from \d+ bytes to \d+ .* Written to small.svg/);
    svgproof('normalize b/far.svg --pass flatten --diff --size 64 --report normalized', 1);
    await open(page, 'normalized');
    assert.match((await texts(page, '#detail')).join(), /Passes: flatten\. The file changes\. 0 transforms left.*@@/s);
  },

  async 'names and ids that look like markup stay text'(page) {
    const name = `</script><!--<script><img src=x onerror="document.title=1">'&amp;\u2028.svg`;
    const id = `</script><svg onload='document.title=1'>`;
    const escaped = id.replaceAll('<', '&lt;');
    write({ [`c/${name}`]: moved('', escaped), [`d/${name}`]: moved('scale(2)', escaped) });
    write({ 'c/plain.svg': moved(''), 'd/plain.svg': moved('') });
    svgproof('compare c d --size 32 --report odd', 1);
    await open(page, 'odd');
    assert.equal(await place(page), `d/${name}:3`);
    assert.equal((await texts(page, '.chain b')).at(-1), `rect#${id}`);
    assert.ok((await texts(page, '.source'))[0].includes(escaped));
    assert.equal(await page.locator('svg, img:not([src^="pictures/"])').count(), 0);
    assert.equal(await page.locator('script').count(), 2);
    assert.match(await page.title(), /^svgproof: 1 of 2 pairs/);
  },

  async 'of 10,000 files only a few are in the document'(page) {
    const lines = Array.from({ length: 10000 }, (_, at) => {
      const findings = [
        { verdict: 'different', cause: 'moved', shift_px: at, command: `run ${at}` },
      ];
      return JSON.stringify({ schema: 1, file: `${at}.svg`, verdict: 'different', findings });
    });
    write({ 'many.jsonl': lines.join('\n') });
    svgproof('report many.jsonl -o many', 1);
    await open(page, 'many');
    assert.deepEqual(await texts(page, '.command code'), ['run 9999']);
    await page.click('.more');
    assert.equal(await page.locator('.entry').count(), 80);
    await open(page, 'many', '#file=17.svg');
    await page.waitForSelector('text="run 17"');
    await press(page, 'j');
    assert.deepEqual(await texts(page, '.command code'), ['run 16']);
    assert.ok((await page.locator('*').count()) < 1000);
  },
};

/** @param {Page} page */
async function runAll(page) {
  /** @type {string[]} */
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  const folder = `${pathToFileURL(process.cwd())}/`;
  page.on('request', (request) => request.url().startsWith(folder) || faults.push(request.url()));
  // The tests share one page, and some go on from where the one before ended.
  for (const [at, [name, test]] of Object.entries(TESTS).entries()) {
    try {
      await test(page);
      assert.deepEqual(faults.splice(0), []);
      console.log(`ok ${at + 1} ${name}`);
    } catch (error) {
      console.log(`not ok ${at + 1} ${name}`);
      console.error(name, error);
      process.exitCode = 1;
    }
  }
}

const browser = await import('../../tools/lib/browser.mjs').catch((error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
});
if (!browser || !fs.existsSync(browser.CHROMIUM)) {
  console.log('1..0 # SKIP no Chromium or no driver; "tools/setup browser" installs them');
} else {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'svgproof-page-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  process.chdir(folder);
  console.log(`1..${Object.keys(TESTS).length}`);
  makeReports();
  await browser.withPage({ viewport: { width: 1366, height: 768 } }, runAll);
}
