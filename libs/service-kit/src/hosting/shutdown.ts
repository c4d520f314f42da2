/** The two stages of stopping a process. */
export interface Shutdown {
  /** Take no more work. */
  readonly requested: AbortSignal;
  /** Give up the work in hand. */
  readonly forced: AbortSignal;
}

/** SIGTERM allows `drainSeconds`. A second signal, Ctrl-C, or the end of the process that forked this one allow none. */
export function watchForShutdown(drainSeconds: number): Shutdown {
  const [requested, forced] = [new AbortController(), new AbortController()];
  const force = (): void => [requested, forced].forEach((stage) => stage.abort());
  const drain = (): void => {
    if (requested.signal.aborted) return force();
    setTimeout(force, drainSeconds * 1000).unref();
    requested.abort();
  };
  process.on('SIGTERM', drain).on('SIGINT', force).on('disconnect', force);
  process.channel?.unref();
  return { requested: requested.signal, forced: forced.signal };
}

export const whenAborted = (signal: AbortSignal): Promise<void> =>
  new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve(), { once: true }),
  );
