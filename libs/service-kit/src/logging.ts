import { destination, type Logger, pino } from 'pino';
import { activeTraceId } from './telemetry';

export type { Logger };

/** JSON lines on standard error. `MCX_LOG_LEVEL` overrides the level. */
export function createLogger(defaultLevel: string): Logger {
  const level = process.env.MCX_LOG_LEVEL ?? defaultLevel;
  return pino({ level, mixin: () => ({ traceId: activeTraceId() }) }, destination({ dest: 2, sync: true }));
}
