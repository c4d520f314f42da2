import type { IpcanConfirmation, IpcanRequest, PduSession, SrtpConnection } from '@mcx/contracts';
import type { Access } from '@mcx/parameters';

/** What carries a bench's IP traffic. It is given only requests that are legal in the current state. */
export interface AccessNetwork {
  execute(request: IpcanRequest): Promise<IpcanConfirmation>;
  configureSrtp?(connections: readonly SrtpConnection[]): Promise<void>;
  close?(): void;
}

/** A UE that is reached over IP has no radio to set up, so every request is confirmed at once. */
export class PlainIpNetwork implements AccessNetwork {
  private pduSessions: readonly PduSession[] = [];

  constructor(private readonly ranType: Access) {}

  async execute(request: IpcanRequest): Promise<IpcanConfirmation> {
    switch (request.name) {
      case 'Init':
        return { ranType: this.ranType };
      case 'InitialRegistration5G':
        return this.establish(request.pduSessions);
      case 'ExplicitMCXRegistration5G':
        return this.establish([...this.pduSessions, request.pduSession]);
      default:
        return {};
    }
  }

  /** No UE chooses the PDU session IDs here, so they count from 1 in the order of establishment. */
  private establish(pduSessions: readonly PduSession[]): IpcanConfirmation {
    this.pduSessions = pduSessions;
    const pduSessionId = pduSessions.findIndex(({ type }) => type === 'mcx') + 1;
    return pduSessionId > 0 ? { indication: { name: 'PduSessionEstReqInd', pduSessionId } } : {};
  }
}
