import { floorControlSection, connectionAddress } from '@mcx/bodies';
import type { Direction, SipEvent, Transit } from '@mcx/contracts';
import type { CapturedPacket } from '@mcx/pcap';
import { headerList, ipsecMechanisms, parseNameAddr, parseSipUri, type SipMessage, topVia } from '@mcx/sip';
import { RecentMap, sdpOf } from '@mcx/suite';
import { canonicalHost, type Endpoint, hostPort, tryDecode } from '@mcx/wire';
import type { Client } from './client';
import type { Clients, Device } from './clients';
import { isForwarded, sipDirection } from './sender';

const ENDPOINTS = 8192;

/** Which client a packet belongs to, and which way it went. */
export interface Placed<Owner> {
  readonly owner: Owner;
  readonly transit: Transit;
}

function place<Owner>(owner: Owner, direction: Direction, packet: CapturedPacket): Placed<Owner> {
  const { frame, timeUs, transport, source, destination } = packet;
  return { owner, transit: { packetId: String(frame), timeUs, direction, transport, source, destination } };
}

function lookUp<Owner>(owners: Map<string, Owner>, packet: CapturedPacket): Placed<Owner> | undefined {
  const sender = owners.get(hostPort(packet.source));
  if (sender) return place(sender, 'fromUe', packet);
  const receiver = owners.get(hostPort(packet.destination));
  return receiver && place(receiver, 'toUe', packet);
}

/** The ports that a client's message names as its own. */
function namedPorts(message: SipMessage): number[] {
  const contacts = headerList(message, 'Contact').map(
    (text) => tryDecode(() => parseSipUri(parseNameAddr(text).uri)).value?.port,
  );
  const offers = tryDecode(() => ipsecMechanisms(message, 'Security-Client')).value ?? [];
  const via = message.kind === 'request' ? topVia(message).port : undefined;
  return [via, ...contacts, ...offers.flatMap(({ portC, portS }) => [portC, portS])].filter(
    (port) => port !== undefined,
  );
}

/** Learns which addresses and ports are whose. Clients and network may share an address, as on loopback. */
export class Directory {
  private readonly sipPorts = new RecentMap<string, Device>(ENDPOINTS);
  private readonly floorPorts = new RecentMap<string, Client>(ENDPOINTS);
  private readonly networkPorts = new RecentMap<string, true>(ENDPOINTS);
  /** The device that was last active at each address. */
  private readonly hosts = new RecentMap<string, Device>(ENDPOINTS);

  constructor(private readonly clients: Clients) {}

  knownSip(packet: CapturedPacket): Placed<Device> | undefined {
    return lookUp(this.sipPorts, packet);
  }

  isNetwork(endpoint: Endpoint): boolean {
    return this.networkPorts.has(hostPort(endpoint));
  }

  /** Undefined for a message within the network, and for one that either side may have sent. */
  placeSip(packet: CapturedPacket, message: SipMessage): Placed<Device> | undefined {
    const placed = this.knownSip(packet) ?? this.guessSip(packet, message);
    if (!placed) return undefined;
    const fromUe = placed.transit.direction === 'fromUe';
    const [ue, network] = fromUe ? [packet.source, packet.destination] : [packet.destination, packet.source];
    this.networkPorts.set(hostPort(network), true);
    this.hosts.set(ue.address, placed.owner);
    const others = fromUe ? namedPorts(message).map((port) => ({ ...ue, port })) : [];
    for (const own of [ue, ...others.filter((each) => !this.isNetwork(each))])
      this.sipPorts.set(hostPort(own), placed.owner);
    return placed;
  }

  /** For a client's endpoint that is not known yet. */
  placeNew(packet: CapturedPacket, direction: Direction, ports: readonly number[] = []): Placed<Device> {
    const { address } = direction === 'fromUe' ? packet.source : packet.destination;
    const named = ports.map((port) => this.sipPorts.get(hostPort({ address, port }))).find(Boolean);
    const host = this.hosts.get(address);
    const device = named ?? (host && !host.speaksSip ? host : this.clients.newDevice(address));
    return place(device, direction, packet);
  }

  learnFloorPort({ parts, transit }: SipEvent, client: Client): void {
    const sdp = transit.direction === 'fromUe' ? sdpOf(parts) : undefined;
    const section = sdp && floorControlSection(sdp);
    if (!sdp || !section) return;
    const address = canonicalHost(connectionAddress(sdp, section) ?? transit.source.address);
    this.floorPorts.set(hostPort({ address, port: section.port }), client);
  }

  knownFloor(packet: CapturedPacket): Placed<Client> | undefined {
    return lookUp(this.floorPorts, packet);
  }

  /** For a port that no SDP has named: the capture began in mid-call, or a NAT is in between. */
  placeNewFloor(packet: CapturedPacket, direction: Direction): Placed<Client> {
    const ue = direction === 'fromUe' ? packet.source : packet.destination;
    const device = this.hosts.get(ue.address) ?? this.clients.newDevice(ue.address);
    this.hosts.set(ue.address, device);
    this.floorPorts.set(hostPort(ue), device.client);
    return place(device.client, direction, packet);
  }

  private guessSip(packet: CapturedPacket, message: SipMessage): Placed<Device> | undefined {
    const { source, destination } = packet;
    const direction = sipDirection(message) ?? this.directionByHosts(packet);
    if (direction === 'fromUe')
      return this.isNetwork(source) ? undefined : this.placeNew(packet, direction, namedPorts(message));
    if (!direction || this.isNetwork(destination)) return undefined;
    // The last hop is the one to the Contact that a request names, or to the only Via of a response.
    const isLastHop =
      message.kind === 'request'
        ? headerList(message, 'Route').length === 0 &&
          canonicalHost(tryDecode(() => parseSipUri(message.uri)).value?.host ?? '') === destination.address
        : !isForwarded(message);
    return isLastHop ? this.placeNew(packet, direction) : undefined;
  }

  private directionByHosts({ source, destination }: CapturedPacket): Direction | undefined {
    if (source.address === destination.address) return this.isNetwork(destination) ? 'fromUe' : undefined;
    if (this.hosts.has(source.address)) return 'fromUe';
    return this.hosts.has(destination.address) ? 'toUe' : undefined;
  }
}
