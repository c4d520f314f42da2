import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CaseViewBuilder } from '@mcx/report';
import { build } from 'esbuild';
import type { Locator, Page } from 'playwright-core';
import { beforeAll, expect, it } from 'vitest';
import { mcx, mcxRun, scratch } from '../support/mcx';
import { describeWith } from '../support/prerequisites';
import { caseWithSubject, hostileCase, MARKUP, UNPRINTABLE, writeRun } from '../support/reports';
import { chromium, reportUrl, useBrowser } from './chromium';

const panelOf = (page: Page) => page.getByRole('region', { name: 'Message' });
const shows = (page: Page, title: string) => panelOf(page).getByRole('heading', { name: title }).waitFor();
const form = (page: Page, name: string) => panelOf(page).getByRole('button', { name }).click();

/** Neither scrolled away nor covered. */
const isInSight = (locator: Locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

describeWith([chromium], 'report.html', () => {
  const open = useBrowser();
  /** It holds the page alone, as it would be after mailing. */
  let run: string;

  beforeAll(async () => {
    const faults = 'floor-ack-type-with-ack-bit,bad-pck-signature';
    const { out } = await mcxRun(['5.1.MCPTT', '6.1.1.1', '6.2.3', '--fault', faults, '--parallel', '1']);
    run = scratch();
    copyFileSync(join(out, 'report.html'), join(run, 'report.html'));
  });

  it('opens offline on the failure, with the mismatch at its field', async () => {
    const page = await open(reportUrl(run), { offline: true, viewport: { width: 1280, height: 660 } });
    const marked = panelOf(page).locator('li[data-tone=fail]');
    expect(await marked.innerText()).toMatch(
      /messageType 0x11\s+expected\s+0x01 \(Floor Granted\).*TS 24.380 8.2.3.14/s,
    );
    expect(await page.getByRole('navigation', { name: 'Totals' }).innerText()).toMatch(
      /1 passed\s+✗ 2 failed/,
    );
    const step = page.getByRole('link', { name: /^fail 13 .* m?s$/ });
    const arrow = page.getByRole('option', {
      name: 'Floor Ack, Floor from UE to Media relay, error',
      selected: true,
    });
    for (const each of [marked, step, arrow]) expect(await isInSight(each)).toBe(true);
  });

  it('lays out MIKEY, and shows a message decrypted and raw', async () => {
    const page = await open(reportUrl(run));
    await page.getByRole('link', { name: 'Next failure' }).click();
    await shows(page, 'INVITE');
    const marked = panelOf(page).locator('li[data-tone=fail]');
    expect(await marked.innerText()).toMatch(/signature invalid.*RFC 6507/s);
    expect(await isInSight(marked)).toBe(true);
    expect(await panelOf(page).innerText()).toMatch(/mikey.*IDRi.*SAKKE.*SIGN/s);
    await form(page, 'XML');
    expect(await panelOf(page).innerText()).toMatch(/<mcpttString>urn:uuid:/);
    await form(page, 'Raw');
    expect(await panelOf(page).innerText()).toMatch(/INVITE sip:.*CipherValue/s);
  });

  it('has a link for each step, and is worked by keyboard', async () => {
    const page = await open(reportUrl(run));
    await page.getByRole('link', { name: /^pass 9 / }).click();
    await shows(page, 'Floor Release');
    expect(page.url()).toContain('#case=6.1.1.1.MCPTT&step=9');
    await page.reload();
    await shows(page, 'Floor Release');
    await page.getByRole('listbox').getByRole('option', { selected: true }).press('ArrowDown');
    await shows(page, 'Floor Idle');
    await page.getByLabel('Show the preamble').check();
    await page.getByRole('option', { name: /^POST .*token/ }).click();
    await shows(page, 'token');
    expect(await panelOf(page).innerText()).toContain('code_verifier (hidden)');
  });

  it('filters by verdict and by clause, and states the set-up', async () => {
    const page = await open(reportUrl(run, '#view=cases'));
    const listed = async (count: number) => {
      await page.getByRole('status').getByText(`${count} of 3`).waitFor();
      return page.getByRole('rowheader').allInnerTexts();
    };
    await page.getByLabel('Verdict').selectOption('fail');
    expect(await listed(2)).toEqual(['6.1.1.1.MCPTT', '6.2.3.MCPTT']);
    await page.getByLabel('Clause').pressSequentially('RFC 6507');
    expect(await listed(1)).toEqual(['6.2.3.MCPTT']);
    await page.getByLabel('Clause').fill('RFC 650');
    expect(await listed(0)).toEqual([]);
    await page.getByLabel('Clause').fill('6.1');
    expect(await listed(1)).toEqual(['6.1.1.1.MCPTT']);

    await page.getByRole('link', { name: 'Set-up' }).click();
    expect(await page.getByRole('region', { name: 'Set-up' }).innerText()).toMatch(
      /Tool version\s+\d.*Profile\s+approved.*Waivers\s+none.*px_MCX_User_A_password\s+\(hidden\)/s,
    );
  });

  it('follows the theme, fits a tablet, and prints in light colours with nothing scrolled away', async () => {
    const page = await open(reportUrl(run, '#case=5.1.MCPTT'), {
      colorScheme: 'dark',
      viewport: { width: 768, height: 1024 },
    });
    await page.getByRole('listbox').waitFor();
    const isLight = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) > 128);
    const scrolling = () =>
      page.evaluate(
        () =>
          [...document.querySelectorAll('.steps, .ladder')].filter(
            (pane) => pane.scrollHeight > pane.clientHeight + 1,
          ).length,
      );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(768);
    expect([await isLight(), (await scrolling()) > 0]).toEqual([false, true]);
    await page.emulateMedia({ media: 'print' });
    expect([await isLight(), await scrolling()]).toEqual([true, 0]);
    expect(await page.getByRole('region', { name: 'Set-up' }).innerText()).toContain('Waivers');
    await page.emulateMedia({ media: 'screen' });
    await page.getByLabel('Theme').selectOption('light');
    await page.locator('html[data-theme=light]').waitFor();
    expect(await isLight()).toBe(true);
  });

  it('never shows a pass with waivers as a plain pass', async () => {
    const waived = await writeRun([caseWithSubject('1', 'hello')], {
      conformance: false,
      waivers: ['srtp'],
      interrupted: true,
    });
    const page = await open(reportUrl(waived));
    await page.getByRole('heading', { name: 'conditional pass' }).waitFor();
    expect(await page.getByRole('navigation', { name: 'Totals' }).innerText()).toContain(
      '1 passed conditionally',
    );
    expect(await page.getByRole('note').allInnerTexts()).toEqual([
      'Not a conformance run: it waives srtp.',
      'The run was stopped before its end.',
    ]);
  });

  it('opens on the changes after a comparison, and leads from there to the message', async () => {
    const after = await writeRun([caseWithSubject('1', 'goodbye')], { jaegerUrl: 'http://127.0.0.1:16686' });
    await mcx(['report', after, '--compare', await writeRun([caseWithSubject('1', 'hello')])]);
    const page = await open(reportUrl(after));
    expect(await page.getByRole('article').innerText()).toMatch(/broken.*pass → ✗ fail.*goodbye/s);
    await page.getByRole('link', { name: 'Step 1' }).click();
    await shows(page, 'MESSAGE');
    expect(await page.getByRole('link', { name: 'Trace' }).getAttribute('href')).toMatch(
      /:16686\/trace\/1{32}$/,
    );
  });

  it('lends its ladder to a running case: it follows the newest arrow until one is chosen', async () => {
    const outdir = scratch();
    await build({
      entryPoints: [join(import.meta.dirname, 'live-ladder.tsx')],
      bundle: true,
      minify: true,
      jsx: 'automatic',
      outdir,
    });
    const head = '<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="live-ladder.css">';
    const body =
      '<div id="root" style="display: flex; height: 90vh"></div><script src="live-ladder.js"></script>';
    writeFileSync(join(outdir, 'report.html'), head + body);
    const page = await open(reportUrl(outdir));
    const builder = new CaseViewBuilder();
    let sent = 0;
    const grow = (count: number) => {
      const events = Array.from(
        { length: count },
        () => ({ kind: 'user', timeUs: ++sent, text: `Act ${sent}` }) as const,
      );
      return page.evaluate(`update(${JSON.stringify(events.flatMap((event) => builder.push(event)))})`);
    };
    const arrow = (number: number) => page.getByRole('option', { name: `Act ${number},` });

    await grow(1);
    await grow(59);
    expect([await isInSight(arrow(1)), await isInSight(arrow(60))]).toEqual([false, true]);
    await arrow(58).click();
    await grow(40);
    expect([await isInSight(arrow(58)), await isInSight(arrow(100))]).toEqual([true, false]);
  });

  it('keeps hostile text as text', async () => {
    const page = await open(
      reportUrl(await writeRun([hostileCase()], { jaegerUrl: 'javascript:alert(1)//' })),
    );
    for (const name of ['Decoded', 'Raw']) {
      await form(page, name);
      const text = await panelOf(page).innerText();
      expect(text).toContain(`${MARKUP}\\u{1b}[2J\\u{7}\\u{202e}evil`);
      expect(text).toContain('after the long one');
      expect(await page.locator('#root').textContent()).not.toMatch(UNPRINTABLE);
      expect(text.length).toBeLessThan(50_000);
    }
    expect(await page.locator('img, [href^=javascript]').count()).toBe(0);
    expect(await page.evaluate(() => ['hacked' in window, document.documentElement.scrollWidth])).toEqual([
      false,
      1440,
    ]);
  });
});
