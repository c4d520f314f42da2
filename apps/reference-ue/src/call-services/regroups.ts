import { randomUUID } from 'node:crypto';
import { MediaType, readRegroup, type Regroup, writeRegroup } from '@mcx/bodies';
import type { ActionDetails } from '@mcx/upper-tester';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { ReceivedParts } from '../security/protected-link';
import { infoPart } from '../services/parts';
import { sendMessage } from '../services/server-requests';
import { MCPTT_TAG } from '../sip/headers';

/** Group and user regroups that use a preconfigured group (TS 24.379 16.2.1, 16.3.1). */
export class Regroups {
  constructor(private readonly client: Client) {}

  create({ preconfiguredGroup, of, members }: ActionDetails['regroup']): void {
    const uri = `sip:regroup-${randomUUID()}@${preconfiguredGroup.split('@').at(-1)}`;
    this.request({ action: 'create', uri, preconfiguredGroup, [of]: members });
  }

  async remove(uri: string): Promise<void> {
    const { lifetime, keyring } = this.client;
    await lifetime.shortly(() => keyring.regroups.has(uri), `there is no regroup ${uri}`);
    this.request({ action: 'remove', uri });
  }

  /** Takes the notification, if the message is one. */
  receive(parts: ReceivedParts): void {
    const xml = parts.xml(MediaType.regroup);
    if (xml) this.apply(readRegroup(xml));
  }

  private request(regroup: Regroup): void {
    const { client } = this;
    client.documents.requirePermission('regroup');
    sendMessage(
      client,
      [
        infoPart('mcptt', { clientId: client.clientId }),
        { type: MediaType.regroup, xml: writeRegroup(regroup) },
      ],
      { tags: [MCPTT_TAG], onAccepted: () => this.apply(regroup) },
    );
  }

  private apply({ action, uri, preconfiguredGroup, groups = [] }: Regroup): void {
    const { keyring, documents } = this.client;
    if (action === 'create') {
      keyring.regroups.set(uri, preconfiguredGroup ?? fail('the regroup names no preconfigured group'));
      documents.regroups.set(uri, groups);
    } else {
      keyring.regroups.delete(uri);
      documents.regroups.delete(uri);
    }
  }
}
