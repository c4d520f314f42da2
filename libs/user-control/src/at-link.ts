import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { isatty, ReadStream } from 'node:tty';
import type { Config } from '@mcx/parameters';
import { hostPort } from '@mcx/wire';

export type AtSettings = Config['ue']['at'];

export const nameOfLink = ({ device, host, port }: AtSettings): string =>
  device ?? hostPort({ address: host, port });

function openSerial(device: string, baudRate: number | undefined): Duplex {
  // Without O_NONBLOCK, opening waits for a carrier.
  const descriptor = openSync(device, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  try {
    if (!isatty(descriptor)) throw new Error('not a serial device');
    if (baudRate)
      execFileSync('stty', [String(baudRate), 'clocal'], { stdio: [descriptor, 'ignore', 'pipe'] });
    const line = new ReadStream(descriptor).setRawMode(true);
    // Where it can, libuv opens the device anew and leaves this descriptor to us.
    const own = (line as { _handle?: { fd?: number } })._handle?.fd;
    if (own !== undefined && own !== descriptor) closeSync(descriptor);
    return line;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** The byte stream to the UE's AT interface. */
export async function openAtLink(settings: AtSettings, signal: AbortSignal): Promise<Duplex> {
  if (settings.device !== undefined) return openSerial(settings.device, settings.baudRate);
  const socket = connect({ host: settings.host, port: settings.port, noDelay: true });
  try {
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
