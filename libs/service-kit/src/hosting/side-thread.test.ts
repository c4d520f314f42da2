import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { SideThread } from './side-thread';

const folder = mkdtempSync(join(tmpdir(), 'mcx-thread-'));
afterAll(() => rmSync(folder, { recursive: true }));

const program = join(folder, 'jobs.cjs');
writeFileSync(
  program,
  `const { existsSync } = require('node:fs');
  const { deserialize, serialize } = require('node:v8');
  const { parentPort } = require('node:worker_threads');
  const jobs = {
    reverse: (bytes) => ({ result: bytes.reverse() }),
    refuse: () => ({ error: new RangeError('no such point') }),
    crash: () => { throw new Error('out of luck'); },
    spinUntil: (file) => { while (!existsSync(file)); return { result: 'done' }; },
  };
  parentPort.on('message', (request) => {
    const [job, args] = deserialize(request);
    parentPort.postMessage(serialize(jobs[job](...args)));
  });`,
);

test('each job gets its own result or error, and Buffers stay Buffers', async () => {
  const thread = new SideThread(program);
  const outcomes = await Promise.allSettled([
    thread.run('reverse', [Buffer.from('abc')]),
    thread.run('refuse', []),
    thread.run('reverse', [Buffer.from('xy')]),
  ]);
  expect(outcomes).toStrictEqual([
    { status: 'fulfilled', value: Buffer.from('cba') },
    { status: 'rejected', reason: new RangeError('no such point') },
    { status: 'fulfilled', value: Buffer.from('yx') },
  ]);
});

test('the process goes on during a job, and only that time counts as busy', async () => {
  const thread = new SideThread(program);
  const [signal, before] = [join(folder, 'go'), performance.now()];
  const spinning = thread.run('spinUntil', [signal]);
  await nextTurn();
  const soFar = thread.busyMs;
  expect(soFar).toBeGreaterThan(0);
  writeFileSync(signal, '');
  expect(await spinning).toBe('done');

  const [total, after] = [thread.busyMs, performance.now()];
  await nextTurn();
  expect(total).toBeGreaterThan(soFar);
  expect([thread.busyMs, thread.busyMsSince(before), thread.busyMsSince(after)]).toEqual([total, total, 0]);
});

test('a thread that dies fails its jobs with the cause, and the next job gets a new one', async () => {
  const thread = new SideThread(program);
  const lost = [thread.run('crash', []), thread.run('reverse', [Buffer.from('a')])];
  await Promise.all(lost.map((job) => expect(job).rejects.toThrow(/jobs\.cjs has failed: out of luck/)));
  expect(await thread.run('reverse', [Buffer.from('ab')])).toEqual(Buffer.from('ba'));
});
