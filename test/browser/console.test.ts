import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { deviceBench, eventOf, resultsOf, startServe, startStuckRun } from '../support/lab';
import { describeWith } from '../support/prerequisites';
import { MARKUP, UNPRINTABLE } from '../support/reports';
import { chromium, useBrowser } from './chromium';

const TOKEN = 'sesame';
const JAEGER = 'http://127.0.0.1:16686';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const status = (page: Page, text: string) => page.getByRole('status').getByText(text).waitFor();
const runIdOf = (page: Page) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get('run')!;
const overflows = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

async function download(page: Page, name: string) {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    button(page, `Download ${name}`).click(),
  ]);
  return readFileSync(await saved.path());
}

describeWith([chromium], 'the console', () => {
  const openPage = useBrowser();
  let server: Awaited<ReturnType<typeof startServe>>;
  let radio: Awaited<ReturnType<typeof deviceBench>>;

  beforeAll(async () => {
    radio = await deviceBench('radio');
    const env = { MCX_API_TOKEN: TOKEN, MCX_JAEGER_URL: JAEGER };
    const config = { benches: [radio], limits: { step: 3000, guard: 3000, operator: 3000 } };
    server = await startServe(config, [], { env, client: { token: TOKEN } });
  });
  afterAll(() => server?.stop('SIGKILL'));

  async function open(fragment = '', options?: BrowserContextOptions) {
    const page = await openPage(server.consoleUrl + fragment, options);
    await page.getByLabel('Token').fill(TOKEN);
    await page.keyboard.press('Enter');
    return page;
  }

  it('shows nothing of the lab without its token', async () => {
    const page = await openPage(server.consoleUrl);
    await page.getByLabel('Token').fill('barley');
    await button(page, 'Sign in').click();
    await page.getByText('The lab does not take this token.').waitFor();
    expect(await page.locator('#root').innerText()).not.toContain('radio');

    await page.getByLabel('Token').fill(TOKEN);
    await page.keyboard.press('Enter');
    await page.getByRole('article', { name: 'Bench radio' }).getByText('live', { exact: true }).waitFor();
    expect(await page.getByRole('link', { name: 'Jaeger' }).getAttribute('href')).toBe(`${JAEGER}/`);
    expect(page.url()).not.toContain(TOKEN);
    await button(page, 'Sign out').click();
    await page.reload();
    await page.getByLabel('Token').waitFor();
  });

  it('starts a run, opens on its failure, gives its files, and reruns what failed', async () => {
    const page = await open('#view=start');
    await page.getByLabel('Your name').fill('bench two');
    await page.locator('summary', { hasText: 'Faults' }).press('Enter');
    await page.getByRole('checkbox', { name: /^floor-ack-type-with-ack-bit/ }).press('Space');
    await page.getByRole('checkbox', { name: /^5\.1\.MCPTT/ }).check();
    await page.getByLabel('Filter cases').fill('6.1.1.1');
    await button(page, 'Choose these 1').click();
    await button(page, 'Start 2 cases').waitFor();
    await page.getByRole('checkbox', { name: /^6\.1\.1\.1\./ }).press('Enter');

    await button(page, 'Rerun 1 failure').waitFor();
    expect(await page.getByRole('status').innerText()).toMatch(/ended\s+1 passed\s+1 failed/);
    expect(await region(page, 'Failure').innerText()).toMatch(
      /Step 13 · Floor Ack.*messageType.*TS 24\.380/s,
    );
    expect(await region(page, 'Message').locator('li[data-tone=fail]').innerText()).toContain('messageType');

    const first = runIdOf(page);
    const { traceId } = (await resultsOf(server.lab, first)).cases[1];
    expect(await page.getByRole('link', { name: 'Trace in Jaeger' }).getAttribute('href')).toBe(
      `${JAEGER}/trace/${traceId}`,
    );
    for (const name of ['report.html', 'results.json', 'junit.xml', '6.1.1.1.MCPTT/capture.pcapng']) {
      const saved = await download(page, name.split('/').at(-1)!);
      expect(saved.equals(await server.lab.file(first, name)), name).toBe(true);
    }

    await button(page, 'Rerun 1 failure').click();
    await page.waitForURL((url) => !url.hash.includes(first));
    await resultsOf(server.lab, runIdOf(page));
    expect(await server.lab.run(runIdOf(page))).toMatchObject({
      caseIds: ['6.1.1.1.MCPTT'],
      verdicts: { '6.1.1.1.MCPTT': 'fail' },
      startedBy: 'bench two',
    });

    await page.getByRole('link', { name: 'History' }).click();
    const row = page.getByRole('table', { name: 'History' }).getByRole('row', { name: first.slice(0, 8) });
    expect(await row.innerText()).toMatch(/by bench two.*fault floor-ack-type-with-ack-bit.*1 failed/s);
  });

  it('shows the ladder of a case under way, again after a reload, and aborts it', async () => {
    const id = await startStuckRun(server.lab);
    const page = await open(`#run=${id}`);
    const waiting = page.getByRole('navigation', { name: 'Steps' }).locator('[aria-busy=true]');
    const labels = async () => {
      await waiting.getByText('13', { exact: true }).waitFor();
      return page.getByRole('listbox', { name: 'Ladder' }).locator('.isolated').allInnerTexts();
    };
    const before = await labels();
    expect(before.join('\n')).toMatch(/INVITE.*200.*Floor Idle/s);
    await page.reload();
    expect((await labels()).slice(0, 5)).toEqual(before.slice(0, 5));

    await button(page, 'Abort').click();
    expect((await server.lab.run(id)).state).toBe('running');
    await page.keyboard.press('Enter');
    await status(page, 'stopped');
    expect(await region(page, 'Failure').innerText()).toContain("Tester error, not the UE's");

    await button(page, 'Rerun 1 failure').waitFor();
    expect((await server.lab.run(id)).verdicts).toEqual({ '6.1.1.1.MCPTT': 'error' });
  });

  it('puts prompts to the operator on a dark tablet, and says who holds the bench', async () => {
    const { id } = await server.lab.start({ bench: 'radio', selectors: ['5.1.MCPTT'], startedBy: MARKUP });
    await eventOf(server.lab, id, 'prompt');
    const page = await open('', { viewport: { width: 768, height: 1024 }, colorScheme: 'dark' });
    const bench = page.getByRole('article', { name: 'Bench radio' });
    expect(await bench.innerText()).toContain(`Held by ${MARKUP} for run ${id.slice(0, 8)}`);
    expect(await overflows(page)).toBe(false);
    await bench.getByRole('link', { name: id.slice(0, 8) }).click();

    const prompt = region(page, 'Prompt');
    const asks = async (text: string) => {
      await prompt.getByText(text).waitFor();
      await prompt.getByRole('button', { name: 'Cannot do that', disabled: false }).waitFor();
    };
    await asks('Switch the UE on');
    await page.reload();
    await asks('Switch the UE on');
    expect((await button(page, 'Done').boundingBox())!.height).toBeGreaterThanOrEqual(60);
    expect(await overflows(page)).toBe(false);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(18, 21, 26)',
    );
    const grown = page.getByRole('option', { name: /^Start MCPTT/ });
    expect(await grown.count()).toBe(0);

    await page.keyboard.press('d');
    await asks('Start MCPTT');
    await grown.waitFor();
    await button(page, 'Cannot do that').click();
    await asks('Switch the UE off');
    await page.keyboard.press('D');
    await status(page, 'ended');
    expect((await resultsOf(server.lab, id)).cases[0].failure?.findings[0].path).toMatch(/^user\./);
  });

  it('answers a check by its keys, but not by a browser shortcut', async () => {
    const page = await open();
    await page.getByRole('heading', { name: 'Benches' }).waitFor();
    // With no device on the bench, no real run gets as far as a check.
    const run = { id: 'made-up', state: 'running', caseIds: [], verdicts: {}, notes: [], createdAt: 0 };
    const check = { kind: 'prompt', sequence: 1, promptId: 'p', type: 'check', text: 'Does it ring?' };
    await page.route('**/runs/made-up', (route) => route.fulfill({ json: run }));
    await page.route(/events\?after=0/, (route) => route.fulfill({ body: `${JSON.stringify(check)}\n` }));
    await page.route(/events\?after=1/, (route) => route.fulfill({ body: '' }));
    await page.route('**/answer', (route) => route.fulfill({ json: {} }));
    await page.evaluate(() => location.assign('#run=made-up'));
    await page.getByRole('button', { name: 'Yes', disabled: false }).waitFor();
    const sent = page.waitForRequest('**/answer');
    await page.keyboard.press('Control+c');
    await page.keyboard.press('n');
    expect((await sent).postDataJSON()).toEqual({ promptId: 'p', answer: 'no' });
  });

  it('shows live traffic with its findings, and keeps hostile text as text', async () => {
    const page = await open('#view=live&bench=radio');
    await page.getByRole('heading', { name: 'Live traffic' }).waitFor();
    const register = [
      'REGISTER sip:ims.example.org SIP/2.0',
      'Via: SIP/2.0/UDP 127.0.0.1;rport;branch=z9hG4bK1',
      'From: <sip:ue@example.org>;tag=1',
      'To: <sip:ue@example.org>',
      'Call-ID: hostile',
      'CSeq: 1 REGISTER',
      `Supported: ${MARKUP}\u202eevil\u009b`,
      `Subject: ${'x'.repeat(50_000)}`,
      'Content-Length: 0\r\n\r\n',
    ];
    const socket = createSocket('udp4');
    onTestFinished(() => void socket.close());
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    const finding = region(page, 'Findings').getByRole('link').first();
    // Sent again as a UE would, since the bench may still be opening after the run before.
    await vi.waitFor(
      async () => {
        socket.send(register.join('\r\n'), radio.network.sipPort, '127.0.0.1');
        expect(await finding.count()).toBe(1);
      },
      { timeout: 120_000, interval: 500 },
    );

    await finding.click();
    for (const form of ['Decoded', 'Raw']) {
      await button(page, form).click();
      const text = await region(page, 'Message').innerText();
      expect(text).toContain('<img src=x onerror=');
      expect(text.length).toBeLessThan(45_000);
      expect(await page.locator('#root').textContent()).not.toMatch(UNPRINTABLE);
    }
    expect(await region(page, 'Message').innerText()).toContain(`${MARKUP}\\u{202e}evil\\u{9b}`);
    expect(await page.locator('img').count()).toBe(0);
    expect([await page.evaluate(() => 'hacked' in window), await overflows(page)]).toEqual([false, false]);
  });
});
