import type { ConfigInput } from '@mcx/parameters';
import { readSettingFile } from '@mcx/service-kit';
import { RemoteLab } from '@mcx/test-controller';
import { UsageError } from '../exit';

export interface ServerOptions {
  /** HOST:PORT. */
  readonly server: string;
  readonly tls?: boolean;
  readonly ca?: string;
  /** The id of a run. */
  readonly attach?: string;
  /** In seconds. */
  readonly reconnect?: number;
}

/** The token is no option, since other users of the machine can read a command line. */
export function connectTo(
  { server, tls, ca }: ServerOptions,
  input?: ConfigInput,
  traceparent?: string,
): Promise<RemoteLab> {
  const port = Number(/^(?:[\w.-]+|\[[\da-f:.]+\]):(\d{1,5})$/i.exec(server)?.[1]);
  if (!(port > 0 && port <= 0xffff)) throw new UsageError(`--server must be HOST:PORT, not ${server}`);
  const token = process.env.MCX_API_TOKEN || input?.api?.token;
  if (token && !/^[!-~]+$/.test(token))
    throw new UsageError('MCX_API_TOKEN must be printable ASCII without spaces or a line end');
  const trust = ca === undefined ? undefined : { ca: readSettingFile('--ca', ca) };
  return RemoteLab.at(server, { token, traceparent, tls: trust ?? (tls ? {} : undefined) });
}
