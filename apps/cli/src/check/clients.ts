import type { Direction } from '@mcx/contracts';
import { fromOf, type SipMessage, toOf } from '@mcx/sip';
import { RecentMap } from '@mcx/suite';
import { Client } from './client';
import type { Note } from './notes';
import type { CheckSettings } from './settings';

/** A set of ports. As a rule it has one client, but a load generator registers many from one port. */
export class Device {
  /** False while only its media have been seen. */
  speaksSip = false;
  private hasRegistered = false;
  private latest?: Client;

  constructor(
    private readonly address: string,
    private readonly registered: Map<string, Client>,
    private readonly newClient: (name: string) => Client,
  ) {}

  /** The client that used the device last. */
  get client(): Client {
    return (this.latest ??= this.newClient(this.address));
  }

  clientFor(message: SipMessage, direction: Direction): Client {
    const isOwnRequest = (message.kind === 'request') === (direction === 'fromUe');
    const { uri } = isOwnRequest ? fromOf(message) : toOf(message);
    if (isOwnRequest && message.kind === 'request' && message.method === 'REGISTER') this.register(uri);
    this.latest = this.registered.get(uri) ?? this.client;
    if (!this.speaksSip) this.latest.name = uri;
    this.speaksSip = true;
    return this.latest;
  }

  private register(uri: string): void {
    const first = !this.hasRegistered;
    this.hasRegistered = true;
    this.registered.set(uri, this.registered.get(uri) ?? (first ? this.client : this.newClient(uri)));
  }
}

/** All the clients of one file. */
export class Clients {
  private readonly recent = new RecentMap<Client, true>();

  constructor(private readonly settings: CheckSettings) {}

  newDevice(address: string): Device {
    return new Device(address, this.settings.memory.map('registered clients'), (name) => {
      const client = new Client(name, this.settings);
      this.recent.set(client, true);
      return client;
    });
  }

  unusedProtections(): Note[] {
    const clients = [...this.recent.keys()].filter(({ hasSentSip }) => hasSentSip);
    const unused = new Set(clients.flatMap(({ protections }) => protections.unused()));
    const whose = clients.length > 1 ? ' by one or more clients' : '';
    return unused.size === 0
      ? []
      : [{ text: `not in use${whose}, so not judged: ${[...unused].join(', ')}` }];
  }
}
