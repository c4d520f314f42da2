import type { CaseSummary, Comparison, ReportView, Setting } from '@mcx/report-view';
import { conformanceCaveat } from '../conformance';
import type { CaseResult, Results, RunInfo } from '../results';

const listed = (names: readonly string[]): string => names.join(', ') || 'none';

export const settingsOf = (values: Readonly<Record<string, string>>): Setting[] =>
  Object.entries(values).map(([name, value]) => ({ name, value }));

/** What decides how a client is judged. */
export const setupOf = (info: RunInfo): Record<string, string> => ({
  'Tool version': info.toolVersion,
  Profile: info.profile,
  Quirks: listed(Object.entries(info.quirks).map(([name, on]) => `${name} ${on ? 'on' : 'off'}`)),
  Waivers: listed(info.waivers),
  'Keeps going': info.keepGoing ? 'yes' : 'no',
  'SIP front end': info.frontEnd?.name ?? 'sockets',
  Access: info.access,
  'Waits scaled by': String(info.waitScale),
});

/** A trace ID of zeros means that nothing was traced. */
export const traceUrlOf = ({ jaegerUrl }: Pick<RunInfo, 'jaegerUrl'>, traceId: string): string | undefined =>
  jaegerUrl && /[^0]/.test(traceId) ? `${jaegerUrl.replace(/\/$/, '')}/trace/${traceId}` : undefined;

export function caseSummaryOf(result: CaseResult, info: Pick<RunInfo, 'jaegerUrl'> = {}): CaseSummary {
  const { id, title, verdict, basis, reason, durationMs, attempts, baseline, warnings, capture } = result;
  const errors = result.failure?.findings ?? [];
  const times = [...result.preamble, ...result.steps, ...result.postamble].flatMap(
    ({ responseMs }) => responseMs ?? [],
  );
  const remarks = [
    attempts && `${attempts.unstable ? 'unstable' : 'repeated'}: ${attempts.verdicts.join(', ')}`,
    baseline && { known: 'known failure', vanished: 'in the baseline, but passes now' }[baseline],
  ];
  return {
    id,
    title,
    verdict,
    basis,
    reason,
    remarks: remarks.filter((remark) => remark !== undefined),
    durationMs,
    slowestResponseMs: times.length > 0 ? Math.max(...times) : undefined,
    errors,
    warningCount: warnings.length,
    clauses: [...new Set([...errors, ...warnings].map(({ clause }) => clause))],
    capture,
    traceUrl: traceUrlOf(info, result.traceId),
  };
}

export function runReportOf(results: Results, comparison?: Comparison): ReportView {
  const { ue, interrupted, startedAt } = results;
  const caveats = [
    conformanceCaveat(results),
    interrupted ? 'The run was stopped before its end.' : undefined,
  ];
  return {
    subject: 'run',
    title: 'Test report',
    conformance: results.conformance,
    caveats: caveats.filter((caveat) => caveat !== undefined),
    facts: settingsOf({
      Started: startedAt.replace('T', ' ').replace(/(\.\d+)?Z$/, ' UTC'),
      ...setupOf(results),
      'UE control': ue.control,
      ...(ue.faults.length > 0 && { Faults: listed(ue.faults) }),
      ...(ue.variations.length > 0 && { Variations: listed(ue.variations) }),
    }),
    settings: settingsOf(results.settings ?? {}),
    cases: results.cases.map((result) => caseSummaryOf(result, results)),
    comparison,
  };
}
