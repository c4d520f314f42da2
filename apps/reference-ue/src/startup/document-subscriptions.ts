import { Icsi, MediaType, Namespace, readXcapDiff, type XcapDiff } from '@mcx/bodies';
import type { Client } from '../client';
import { ProtectedLink } from '../security/protected-link';
import { infoPart, resourceListsPart } from '../services/parts';
import { asSipUri, FOREVER, imeiUrn, MCPTT_ICSI_TAG } from '../sip/headers';
import { reject } from '../sip/rejection';
import { Subscription } from '../sip/subscription';

const groupSelector = (group: string) => `org.openmobilealliance.groups/global/byGroupID/${group}`;

const keySelector = (group: string) =>
  `org.3gpp.MCPTT-GKTP/global/byGroupID/${group}/~~/group/list-service/mgktp:GKTPs?xmlns(mgktp=${Namespace.gktp})`;

/** Subscribes to the CMS (TS 24.484 6.3.13.2) and resolves once the documents it names are fetched. */
export function followConfiguration(client: Client): Promise<void> {
  const { service, userId, provisioning, configuration, documents, behaviour } = client;
  const { ueIdInSubscription, reorderedStartup } = behaviour.choices;
  const ueFolder = ueIdInSubscription ? `${imeiUrn(provisioning.imei)}/` : '';
  const entries = [
    `org.3gpp.${service}.ue-config/users/${userId}/${ueFolder}`,
    `org.3gpp.${service}.user-profile/users/${userId}/`,
    `org.3gpp.${service}.service-config/global/service-config.xml`,
  ];
  return new Promise((resolve, fail) => {
    const subscribe = prepare(client, configuration.cms, entries, ({ documents: changes = [] }) => {
      const ordered = reorderedStartup ? changes.toReversed() : changes;
      documents.refresh(configuration.cmsXcapRoot, ordered).then(resolve, fail);
    });
    subscribe().catch(fail);
  });
}

/** Subscribes to the GMS (TS 24.481 6.3.13.2) and resolves once the group documents are fetched. Keys follow. */
export function followGroups(client: Client): Promise<void> {
  const { configuration, documents, behaviour } = client;
  const { groups } = documents;
  if (groups.length === 0) return Promise.resolve();
  const [groupEntries, keyEntries] = [groups.map(groupSelector), groups.map(keySelector)];
  const dialogs = {
    together: [[...groupEntries, ...keyEntries]],
    documentFirst: [groupEntries, keyEntries],
    keysFirst: [keyEntries, groupEntries],
  }[behaviour.choices.groupSubscription];

  return new Promise((resolve, fail) => {
    const onDiff = (diff: XcapDiff) => {
      takeGroupKeys(client, diff);
      if (diff.documents) documents.refresh(configuration.gmsXcapRoot, diff.documents).then(resolve, fail);
    };
    const prepared = dialogs.map((entries) =>
      prepare(client, configuration.gmsSubscriptionUri, entries, onDiff),
    );
    for (const subscribe of prepared) subscribe().catch(fail);
  });
}

function takeGroupKeys({ keyring, configuration, documents }: Client, { elements = [] }: XcapDiff): void {
  for (const { selector, gktps } of elements) {
    const group = documents.groups.find((candidate) => keySelector(candidate) === selector);
    if (group === undefined || !gktps) continue;
    for (const { mikey } of gktps.gmk) keyring.addGroupKey(group, mikey, configuration.gms);
    for (const { temporaryGroupId, gmk } of gktps.regrouped ?? []) {
      for (const { mikey } of gmk) keyring.addGroupKey(temporaryGroupId, mikey, configuration.gms);
    }
  }
}

/** Makes the dialog's own CSK, which takes time, and returns the way to send the SUBSCRIBE. */
function prepare(client: Client, server: string, entries: string[], onDiff: (diff: XcapDiff) => void) {
  const { sip, keyring, configuration, userId, accessToken } = client;
  const uri = asSipUri(server);
  const link = new ProtectedLink(client, configuration, userId, keyring.create('csk', uri));
  // Document management uses the MCPTT identifiers for every service.
  const body = link.protect('SUBSCRIBE', [
    infoPart('mcptt', { accessToken }),
    resourceListsPart(entries),
    link.upload,
  ]);
  const subscription = new Subscription(sip, {
    uri,
    event: 'xcap-diff',
    accept: MediaType.xcapDiff,
    expires: FOREVER,
    contactTags: [MCPTT_ICSI_TAG],
    headers: [['P-Preferred-Service', Icsi.mcptt]],
    onNotify: (notify) =>
      onDiff(
        readXcapDiff(link.open(notify).xml(MediaType.xcapDiff) ?? reject(415, 'a NOTIFY without xcap-diff')),
      ),
  });
  return () => subscription.start(body);
}
