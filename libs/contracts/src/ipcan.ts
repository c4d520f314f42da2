// The primitives of TS 37.579-5 annex E, under its names.
import type { Access, PdnType } from '@mcx/parameters';
import type { Cell } from '@mcx/upper-tester';
import type { Endpoint } from '@mcx/wire';
import { commandsOf } from './command';
import type { SrtpKey } from './media-relay';

export interface QosFlow {
  readonly pduSessionId: number;
  readonly qfi: number;
}

export interface PacketFilter {
  readonly direction: 'downlinkOnly' | 'uplinkOnly' | 'bidirectional';
  /** 17 for UDP. */
  readonly protocol: number;
  readonly remotePorts: { readonly low: number; readonly high: number };
}

interface Connectivity {
  readonly type: PdnType;
  readonly networkAddress: string;
}

export interface Pdn extends Connectivity {
  readonly epsBearerId: number;
}

export interface PduSession extends Connectivity {
  readonly apn: string;
}

export type IpcanRequest =
  | { readonly name: 'Init' | 'CellConfig' | 'RRCConnectionRelease' | 'Release' }
  | { readonly name: 'CellPower'; readonly dbm: number }
  /** Annex E has one cell. This hands the UE over to another. */
  | ({ readonly name: 'CellChange' } & Cell)
  | { readonly name: 'InitialRegistration4G'; readonly pdns: readonly Pdn[]; readonly defaultApn: string }
  | { readonly name: 'InitialRegistration5G'; readonly pduSessions: readonly PduSession[] }
  | { readonly name: 'ExplicitMCXRegistration4G'; readonly pdn: Pdn }
  | { readonly name: 'ExplicitMCXRegistration5G'; readonly pduSession: PduSession }
  | {
      readonly name: 'RRCConnectionSetup4G_MO' | 'RRCConnectionSetup4G_MT' | 'DeactivateDedicatedEpsBearer';
      readonly epsBearerIds: readonly number[];
    }
  | {
      readonly name: 'RRCConnectionSetup5G_MO' | 'RRCConnectionSetup5G_MT' | 'RemoveQosFlow';
      readonly qosFlows: readonly QosFlow[];
    }
  | {
      readonly name: 'ActivateDedicatedEpsBearer';
      readonly bearers: readonly {
        readonly epsBearerId: number;
        readonly filters: readonly PacketFilter[];
      }[];
    }
  | {
      readonly name: 'AddQosFlow';
      readonly flows: readonly { readonly qosFlow: QosFlow; readonly filters: readonly PacketFilter[] }[];
    }
  | { readonly name: 'PduSessionEstReqAck'; readonly qfi: number };

export interface IpcanIndication {
  readonly name: 'PduSessionEstReqInd';
  readonly pduSessionId: number;
}

export type IpcanPrimitive = IpcanRequest | IpcanIndication;

export interface IpcanConfirmation {
  /** Confirms Init. */
  readonly ranType?: Access;
  /** Follows the NR registration that brings up the MCX PDU session, and wants a PduSessionEstReqAck. */
  readonly indication?: IpcanIndication;
}

/** An entry of the table of TS 37.579-5 C.1. */
export interface SrtpConnection {
  readonly local: Endpoint;
  readonly localSsrc: number;
  readonly key?: SrtpKey;
}

export const ipcan = {
  /** Fails, naming the primitive and the state, if annex F does not allow it now. */
  request: commandsOf('ipcan-controller')<IpcanRequest, IpcanConfirmation>('request'),
  /** Replaces the table of a radio simulator. */
  configureSrtp: commandsOf('ipcan-controller')<readonly SrtpConnection[]>('configureSrtp'),
};
