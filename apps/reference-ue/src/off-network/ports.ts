import { createSocket, type Socket } from 'node:dgram';
import type { OffNetworkSettings } from '@mcx/upper-tester';
import { type Endpoint, udpTypeOf } from '@mcx/wire';
import type { Device } from '../device';
import { listening, literalAddress, type UdpPort } from '../runtime/sockets';

export type Channel = keyof OffNetworkSettings['ports'];

/** TS 24.379 10.2.1.1.1. */
const TIME_TO_LIVE = 255;

/** With multicast the UE has the group's port numbers. Without, it may share its address, and takes any. */
export async function openPort(
  { lifetime, address }: Device,
  { groupAddress, peerAddress, ports }: OffNetworkSettings,
  channel: Channel,
  receive: (bytes: Buffer) => void,
): Promise<UdpPort> {
  async function bind(local: Endpoint): Promise<Socket> {
    const socket = createSocket(udpTypeOf(local.address));
    socket.on('message', (bytes) => lifetime.run(() => receive(bytes)));
    await listening(lifetime, socket.bind(local), local);
    return socket;
  }

  const multicast = groupAddress !== peerAddress;
  const own = await bind({ address, port: multicast ? ports[channel] : 0 });
  own.setTTL(TIME_TO_LIVE);
  if (multicast) {
    (await bind({ address: groupAddress, port: ports[channel] })).addMembership(groupAddress, address);
    own.setMulticastInterface(address);
    own.setMulticastTTL(TIME_TO_LIVE);
    own.setMulticastLoopback(false);
  }
  // In place of ProSe discovery, which belongs to the radio.
  await new Promise((sent) => own.send(Buffer.alloc(0), ports[channel], peerAddress, sent));
  return {
    port: own.address().port,
    send(bytes, to) {
      if (!lifetime.closed) own.send(bytes, to.port, literalAddress(to.address));
    },
  };
}
