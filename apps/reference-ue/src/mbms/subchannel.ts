import { createSocket } from 'node:dgram';
import { type Endpoint, udpTypeOf } from '@mcx/wire';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { listening, literalAddress } from '../runtime/sockets';

const isMulticast = (address: string): boolean => /^2(2[4-9]|3\d)\./.test(address);

/** Joins an IPv4 multicast address on the UE's interface. Any other address stands for the UE's own. */
export async function listenToSubchannel(
  lifetime: Lifetime,
  ownAddress: string,
  { address, port }: Endpoint,
  receive: (bytes: Buffer) => void,
): Promise<void> {
  const local = { address: isMulticast(address) ? literalAddress(address) : ownAddress, port };
  const socket = createSocket({ type: udpTypeOf(local.address), reuseAddr: true });
  socket.on('message', (bytes) => lifetime.run(() => receive(bytes)));
  await listening(lifetime, socket.bind(local), local);
  try {
    if (isMulticast(address)) socket.addMembership(address, ownAddress);
  } catch (error) {
    fail(`cannot join ${address} on ${ownAddress}: ${(error as Error).message}`);
  }
}
