import { destination, type Logger, pino } from 'pino';
import { activeTraceId } from './telemetry';

export type { Logger };

/** JSON lines on standard error. `MCX_LOG_LEVEL` overrides the level. */
export function createLogger(defaultLevel: string, service?: string): Logger {
  const level = process.env.MCX_LOG_LEVEL ?? defaultLevel;
  const mixin = (): object => ({ service, traceId: activeTraceId() });
  return pino({ level, mixin }, destination({ dest: 2, sync: true }));
}
