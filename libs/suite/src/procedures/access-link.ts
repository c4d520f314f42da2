import {
  ipcan,
  type IpcanConfirmation,
  type IpcanRequest,
  mediaRelay,
  type PacketFilter,
  type QosFlow,
} from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { initialPdns, type PdnType } from '@mcx/parameters';
import type { Bench } from '../exchange/bench';

const RELEASE_WAIT_MS = 2000;
const CELL_POWER_DBM = -85;
const UDP = 17;
const DEFAULT_QFI = 1;
const SPEECH_QFI = 2;

/** The radio connection and its bearers, by the procedures of TS 37.579-5 annex F. */
export class AccessLink {
  private state: 'off' | 'idle' | 'connected' = 'off';
  private nr = false;
  private pduSessionId = 0;
  private dedicated = false;

  constructor(private readonly bench: Bench) {}

  /** F.2.1 and F.2.2: from a UE that is off to one that is connected to the MCX PDN. */
  attach(): Action {
    const { service, config } = this.bench;
    return this.bench.procedure('Switch on and attach', '5.4.2', async (ue) => {
      this.nr = (await this.request({ name: 'Init' })).ranType === 'nr';
      await this.request({ name: 'CellConfig' });
      await this.request({ name: 'CellPower', dbm: CELL_POWER_DBM });
      await ue.userActs({ action: 'switchOn', service });
      const pdns = initialPdns(config.parameters);
      await this.request(
        this.nr
          ? { name: 'InitialRegistration5G', pduSessions: pdns.map((type) => this.connectivity(type)) }
          : {
              name: 'InitialRegistration4G',
              pdns: pdns.map((type) => this.connectivity(type)),
              defaultApn: config.parameters.px_MCX_APN,
            },
      );
      if (!pdns.includes('mcx')) {
        await this.request({ name: 'RRCConnectionRelease' });
        await ue.userActs({ action: 'startService', service });
        const mcx = this.connectivity('mcx');
        await this.request(
          this.nr
            ? { name: 'ExplicitMCXRegistration5G', pduSession: mcx }
            : { name: 'ExplicitMCXRegistration4G', pdn: mcx },
        );
      }
      this.state = 'connected';
    });
  }

  /** F.2.3 and F.2.4. A link that is up stays as it is. */
  async up(origin: 'MO' | 'MT'): Promise<void> {
    if (this.state !== 'idle') return;
    this.state = 'connected';
    const { epsBearerIds, qosFlows } = this.dedicatedResources();
    await this.request(
      this.nr
        ? { name: `RRCConnectionSetup5G_${origin}`, qosFlows }
        : { name: `RRCConnectionSetup4G_${origin}`, epsBearerIds },
    );
  }

  paged(): Action {
    return this.bench.procedure('The network sets up a radio connection', '5.4.4', () => this.up('MT'));
  }

  /** F.2.5 and F.2.6: the bearer for speech and media control. */
  async activateBearer(): Promise<void> {
    if (this.dedicated) return;
    this.dedicated = true;
    const { audio, control } = await this.bench.network.request(mediaRelay.endpoints);
    const filter = (low: number, high: number): PacketFilter => ({
      direction: 'bidirectional',
      protocol: UDP,
      remotePorts: { low, high },
    });
    const filters = [filter(audio.port, audio.port + 1), filter(control.port, control.port)];
    const { epsBearerIds, qosFlows } = this.dedicatedResources();
    await this.request(
      this.nr
        ? { name: 'AddQosFlow', flows: qosFlows.map((qosFlow) => ({ qosFlow, filters })) }
        : {
            name: 'ActivateDedicatedEpsBearer',
            bearers: epsBearerIds.map((epsBearerId) => ({ epsBearerId, filters })),
          },
    );
  }

  /** F.2.7. The bearer is kept while a pre-established session lives. */
  down({ keepBearer = false } = {}): Action {
    return this.bench.procedure('Release the radio connection', '5.4.14', async (ue) => {
      if (this.state !== 'connected') return;
      await ue.rests(RELEASE_WAIT_MS);
      if (this.dedicated && !keepBearer) {
        const { epsBearerIds, qosFlows } = this.dedicatedResources();
        await this.request(
          this.nr
            ? { name: 'RemoveQosFlow', qosFlows }
            : { name: 'DeactivateDedicatedEpsBearer', epsBearerIds },
        );
        this.dedicated = false;
      }
      await this.request({ name: 'RRCConnectionRelease' });
      this.state = 'idle';
    });
  }

  release(): Action {
    return this.bench.procedure('Release the access network', 'TS 37.579-5 10.2', async (ue) => {
      await ue.performs(this.down());
      await this.request({ name: 'Release' });
      this.state = 'off';
    });
  }

  private connectivity(type: PdnType): {
    type: PdnType;
    networkAddress: string;
    epsBearerId: number;
    apn: string;
  } {
    const { parameters, network } = this.bench.config;
    const epsBearerId = {
      ims: parameters.px_MCX_IPCAN_EpsBearerId_IMS,
      internet: parameters.px_MCX_IPCAN_EpsBearerId_INTERNET,
      mcx: parameters.px_MCX_IPCAN_EpsBearerId_MCX,
    }[type];
    return {
      type,
      networkAddress: network.advertise,
      epsBearerId,
      apn: type === 'mcx' ? parameters.px_MCX_APN : type,
    };
  }

  private dedicatedResources(): { epsBearerIds: number[]; qosFlows: QosFlow[] } {
    if (!this.dedicated) return { epsBearerIds: [], qosFlows: [] };
    return {
      epsBearerIds: [this.bench.config.parameters.px_MCX_IPCAN_DedicatedEpsBearerId_MCPTT],
      qosFlows: [{ pduSessionId: this.pduSessionId, qfi: SPEECH_QFI }],
    };
  }

  private async request(primitive: IpcanRequest): Promise<IpcanConfirmation> {
    const confirmation = await this.bench.network.request(ipcan.request, primitive);
    if (confirmation.indication) {
      this.pduSessionId = confirmation.indication.pduSessionId;
      await this.request({ name: 'PduSessionEstReqAck', qfi: DEFAULT_QFI });
    }
    return confirmation;
  }
}
