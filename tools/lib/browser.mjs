// Debian's Chromium without a network, for the scripts that ask it about files on disk.
import { chromium } from 'playwright-core';

export const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';

/**
 * Calls `work` with a page, and closes the browser afterwards.
 * @template T
 * @param {import('playwright-core').BrowserContextOptions} options
 * @param {(page: import('playwright-core').Page) => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withPage(options, work) {
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ['--disable-background-networking', '--disable-quic', '--disable-gpu'],
  });
  try {
    const context = await browser.newContext({ ...options, offline: true });
    return await work(await context.newPage());
  } finally {
    await browser.close();
  }
}
