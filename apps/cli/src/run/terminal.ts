import { join } from 'node:path';
import { stepName, type Verdict } from '@mcx/engine';
import {
  type CaseEvent,
  type CaseInfo,
  type CaseResult,
  conformanceCaveat,
  countVerdicts,
  departuresOf,
  findingLines,
  printable,
  REPORT_FILE,
  type Results,
  traceUrlOf,
} from '@mcx/report';
import { colours, print } from '../output';

const marks: Record<Verdict, string> = {
  pass: colours.green('✓'),
  fail: colours.red('✗'),
  inconclusive: colours.yellow('?'),
  error: colours.magenta('!'),
  'not-applicable': colours.dim('-'),
};

const indent = (lines: string[]): string[] => lines.map((line) => `    ${line}`);
const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

export interface TerminalOptions {
  readonly directory: string;
  readonly total: number;
  readonly showWarnings: boolean;
  /** False for a run with waivers or one that keeps going. */
  readonly conformance?: boolean;
  readonly jaegerUrl?: string;
  /** A line that is rewritten in place. */
  readonly statusLine: boolean;
}

/** Shows a run as it goes: a line per finished case, the findings of those that failed, and a summary. */
export class Terminal {
  private readonly running = new Map<string, string>();
  private readonly started = performance.now();
  private ended = 0;
  private progress = '';

  constructor(private readonly options: TerminalOptions) {}

  observe({ id }: CaseInfo, event: CaseEvent): void {
    if (event.kind === 'stepStarted') this.stepStarted(id, stepName(event.step));
    if (event.kind === 'caseEnded') this.attemptEnded(id);
  }

  stepStarted(id: string, step: string): void {
    this.running.set(id, step);
    this.showProgress();
  }

  attemptEnded(id: string): void {
    this.running.delete(id);
    this.ended++;
    this.showProgress();
  }

  private showProgress(): void {
    const steps = [...this.running].map(([name, step]) => `${name} ${step}`).join(' · ');
    this.status(`[${this.ended}/${this.options.total}] ${steps}`);
  }

  /** A lab's run names the lab's own Jaeger. */
  caseEnded(result: CaseResult, jaegerUrl = this.options.jaegerUrl): void {
    const { id, title, basis, verdict, failure, reason, attempts, baseline, capture, warnings } = result;
    const conditional = verdict === 'pass' && this.options.conformance === false;
    const notes = [
      conditional && 'not a conformance pass',
      basis !== 'approved' && basis,
      verdict === 'inconclusive' && verdict,
      attempts?.unstable && `unstable: ${attempts.verdicts.join(', ')}`,
      baseline && { known: 'known failure', vanished: 'in the baseline, but passes now' }[baseline],
      verdict === 'not-applicable' ? reason : seconds(result.durationMs),
    ];
    const departures = departuresOf([
      ...(failure?.findings ?? []),
      ...(this.options.showWarnings ? warnings : []),
    ]);
    const trace = failure && traceUrlOf({ jaegerUrl }, result.traceId);
    this.status('');
    print(
      `${conditional ? colours.yellow('~') : marks[verdict]} ${id}  ${title}  ${colours.dim(`(${notes.filter(Boolean).join(', ')})`)}`,
      ...(verdict === 'error' ? indent([`tester error: ${printable(reason ?? '')}`]) : []),
      ...departures.flatMap(({ heading, findings, frame }) => [
        `  ${colours.bold(heading)}`,
        ...indent(findingLines(findings, colours)),
        ...(capture
          ? indent([
              colours.dim(
                `capture  ${join(this.options.directory, capture)}${frame ? `  frame ${frame}` : ''}`,
              ),
            ])
          : []),
      ]),
      ...(trace ? indent([colours.dim(`trace    ${trace}`)]) : []),
    );
  }

  summarise(results: Results): void {
    const { cases, interrupted, profile, waitScale } = results;
    const caveat = conformanceCaveat(results);
    const counts = countVerdicts(cases);
    const warnings = cases.reduce((sum, result) => sum + result.warnings.length, 0);
    const count = (test: (result: CaseResult) => boolean | undefined): number => cases.filter(test).length;
    const tallies: [number, string][] = [
      [counts.inconclusive, 'inconclusive'],
      [counts.error, 'in error'],
      [counts['not-applicable'], 'not applicable'],
      [count(({ attempts }) => attempts?.unstable), 'unstable'],
      [count(({ baseline }) => baseline === 'known'), 'known to fail'],
      [count(({ baseline }) => baseline === 'vanished'), 'no longer failing'],
      [
        warnings,
        `warning${warnings === 1 ? '' : 's'}${this.options.showWarnings ? '' : ' (see --warnings)'}`,
      ],
    ];
    const more = tallies.filter(([number]) => number > 0).map((tally) => tally.join(' '));
    this.status('');
    print(
      '',
      ...(interrupted ? [colours.yellow('The run was stopped before its end.')] : []),
      colours.bold(
        [`${counts.pass} passed${caveat ? ' conditionally' : ''}`, `${counts.fail} failed`, ...more].join(
          ', ',
        ),
      ),
      ...(caveat ? [colours.yellow(caveat)] : []),
      colours.dim(
        `${seconds(performance.now() - this.started)}, profile ${profile}, waits scaled by ${waitScale}. This is not a certification.`,
      ),
      `Results are in ${this.options.directory}; open ${join(this.options.directory, REPORT_FILE)}`,
    );
  }

  /** Prints above the status line. */
  interject(lines: string[]): void {
    const { progress } = this;
    this.status('');
    print(...lines);
    this.status(progress);
  }

  private status(text: string): void {
    this.progress = text;
    if (this.options.statusLine)
      process.stdout.write(`\r\x1b[K${colours.dim(text.slice(0, process.stdout.columns - 1))}`);
  }
}
