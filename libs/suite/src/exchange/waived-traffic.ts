import type { MalformedEvent } from '@mcx/contracts';
import { Inbox } from '@mcx/engine';
import { httpPaths, type Waiver } from '@mcx/parameters';
import { header } from '@mcx/sip';
import { resourceOf } from '../views/http-view';
import { channelOf, type MessageEvent } from './awaited';

type FromUe = MessageEvent | MalformedEvent;

export interface WaivedMessage {
  readonly stage: Waiver;
  readonly event: FromUe;
}

const loginPaths: readonly string[] = [httpPaths.authorisation, httpPaths.login, httpPaths.token];

function stageOf(event: FromUe, initialConfigurationPath: string): Waiver | undefined {
  // The login is the first thing for which a client needs TLS.
  if (event.kind === 'malformed') return channelOf(event) === 'http' ? 'user-authentication' : undefined;
  if (event.kind === 'mediaControl') return undefined;
  const forDocuments = event.peer === 'cms' || event.peer === 'gms';
  if (event.kind === 'sip') {
    if (forDocuments) return 'subscriptions';
    return /^poc-settings\b/.test(header(event.message, 'Event') ?? '') ? 'service-authorisation' : undefined;
  }
  const resource = resourceOf(event.request);
  if (resource === initialConfigurationPath) return 'initial-configuration';
  if (loginPaths.includes(resource) || event.peer === 'idms') return 'user-authentication';
  if (event.peer === 'kms') return 'kms';
  return forDocuments ? 'documents' : undefined;
}

/** What a UE sends for the stages that are waived. The network serves it, and it is never judged or out of turn. */
export class WaivedTraffic {
  readonly inbox = new Inbox<WaivedMessage>();

  constructor(
    private readonly waived: readonly Waiver[],
    private readonly initialConfigurationPath: string,
  ) {}

  /** Says whether it has taken the message. */
  takes(event: FromUe): boolean {
    const stage = this.waived.length > 0 ? stageOf(event, this.initialConfigurationPath) : undefined;
    if (!stage || !this.waived.includes(stage)) return false;
    this.inbox.push({ stage, event });
    return true;
  }
}
