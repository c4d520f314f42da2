import type { IpcanConfirmation, IpcanPrimitive, IpcanRequest, SrtpConnection } from '@mcx/contracts';
import { type BenchLink, type BenchState, nowUs } from '@mcx/service-kit';
import type { AccessNetwork } from './access-network';
import { initialState, type IpcanState } from './state';
import { transition } from './transition';

/** The access side of one bench. */
export class IpcanBench implements BenchState {
  private state: IpcanState;

  constructor(
    private readonly link: BenchLink,
    private readonly network: AccessNetwork,
  ) {
    this.state = initialState(link.config.network.access);
  }

  async request(request: IpcanRequest): Promise<IpcanConfirmation> {
    this.take(request);
    const confirmation = await this.network.execute(request);
    if (confirmation.indication) this.take(confirmation.indication);
    if (this.state.mcx === 'awaiting PduSessionEstReqInd')
      throw new Error(`${request.name} was confirmed without a PduSessionEstReqInd`);
    return confirmation;
  }

  async configureSrtp(connections: readonly SrtpConnection[]): Promise<void> {
    await this.network.configureSrtp?.(connections);
  }

  /** A case that was aborted has not released the access network itself. */
  async close(): Promise<void> {
    if (this.state.stage !== 'not initialised')
      await this.network.execute({ name: 'Release' }).catch((error: unknown) => this.link.breakDown(error));
    this.network.close?.();
  }

  private take(primitive: IpcanPrimitive): void {
    this.state = transition(this.state, primitive);
    this.link.publish({ kind: 'ipcan', timeUs: nowUs(), primitive });
  }
}
