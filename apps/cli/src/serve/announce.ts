import { findingLines, printable } from '@mcx/report';
import type { LiveMessage } from '@mcx/test-controller';
import { hostPort } from '@mcx/wire';
import { colours, print } from '../output';
import type { LabDetails } from './lab-service';

/** Scripts wait for the last line. */
export function announce({ api, benches }: LabDetails, storage: string): void {
  const consoleUrl = `${api.tls ? 'https' : 'http'}://${hostPort({ ...api, port: api.consolePort })}/`;
  print(
    ...benches.map(({ name, control, address, sipPort: port }) =>
      control === 'reference'
        ? `bench ${name}: reference UE`
        : `bench ${name}: ${control} control, live between runs, P-CSCF ${hostPort({ address, port })}`,
    ),
    `results in ${storage}`,
    colours.bold(
      `ready: gRPC API on ${hostPort(api)}${api.tls ? ' with TLS' : ''} and console on ${consoleUrl}`,
    ),
  );
}

export function printLiveFindings({ bench, time, kind, findings }: LiveMessage): void {
  if (findings.length === 0) return;
  print(
    `${colours.dim(time)} ${bench}  ${colours.bold(printable(kind))}`,
    ...findingLines(findings, colours).map((line) => `    ${line}`),
  );
}
