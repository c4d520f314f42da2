import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium as launcher } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const executablePath = process.env.MCX_CHROMIUM ?? '/usr/bin/chromium';

export const chromium = { name: executablePath, met: () => existsSync(executablePath) };

export const reportUrl = (directory: string, fragment = '') =>
  pathToFileURL(join(directory, 'report.html')).href + fragment;

/** One browser for a group of tests. A test fails if its page throws, logs an error or asks for anything foreign. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => void (browser = await launcher.launch({ executablePath })));
  afterAll(() => browser?.close());

  return async function open(url: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, ...options });
    page.setDefaultTimeout(120_000);
    const own = url.startsWith('file:') ? new URL('.', url).href : new URL(url).origin;
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('request', (request) => request.url().startsWith(own) || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
