import type { Client, ServiceDefinition, ServiceError } from '@grpc/grpc-js';
import { type IpcanConfirmation, ipcanProto, type IpcanRequest, type SrtpConnection } from '@mcx/contracts';
import { type BenchLink, loadGrpcService } from '@mcx/service-kit';
import type { AccessNetwork } from '../access-network';
import { confirmationOf, srtpTable, type SystemConfirmation, systemRequest } from './radio-messages';

const Status = { deadlineExceeded: 4, unimplemented: 12, unavailable: 14 };

/** A lab's own radio simulator, by the gRPC service of ipcan.proto. */
export class RadioSimulator implements AccessNetwork {
  private constructor(
    private readonly link: BenchLink,
    private readonly client: Client,
    private readonly service: ServiceDefinition,
  ) {}

  static async open(link: BenchLink, address: string): Promise<RadioSimulator> {
    const [{ default: grpc }, service] = await Promise.all([
      import('@grpc/grpc-js'),
      loadGrpcService('mcx.ipcan.v1.RadioSimulator', ipcanProto),
    ]);
    // A pool of its own, so that a bench does not inherit the back-off after another's failure.
    const options = { 'grpc.enable_http_proxy': 0, 'grpc.use_local_subchannel_pool': 1 };
    return new RadioSimulator(
      link,
      new grpc.Client(address, grpc.credentials.createInsecure(), options),
      service,
    );
  }

  async execute(request: IpcanRequest): Promise<IpcanConfirmation> {
    const reply = await this.call<SystemConfirmation>(
      'Execute',
      systemRequest(this.link.benchId, request),
    ).catch((error: ServiceError) => Promise.reject(this.failure(request.name, error)));
    const confirmation = confirmationOf(reply);
    const { access } = this.link.config.network;
    if (request.name === 'Init' && confirmation.ranType !== access) {
      throw new Error(
        `${this.name} has the RAN type ${confirmation.ranType ?? 'none'}, but network.access is ${access}`,
      );
    }
    return confirmation;
  }

  async configureSrtp(connections: readonly SrtpConnection[]): Promise<void> {
    await this.call('ConfigureSrtp', srtpTable(this.link.benchId, connections)).catch(
      (error: ServiceError) => {
        if (Number(error.code) !== Status.unimplemented) throw this.failure('the SRTP configuration', error);
      },
    );
  }

  close(): void {
    this.client.close();
  }

  private get name(): string {
    return `the radio simulator at ${this.link.config.network.radio.address}`;
  }

  private call<Reply>(name: string, request: object): Promise<Reply> {
    const method = this.service[name];
    if (!method) throw new Error(`ipcan.proto has no call ${name}`);
    const { path, requestSerialize, responseDeserialize } = method;
    const deadline = Date.now() + this.link.config.network.radio.timeout * 1000;
    return new Promise((resolve, reject) => {
      this.client.makeUnaryRequest<object, Reply>(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        { deadline },
        (error, reply) => (error ? reject(error) : resolve(reply as Reply)),
      );
    });
  }

  private failure(subject: string, { code, details }: ServiceError): Error {
    const causes: Partial<Record<number, string>> = {
      [Status.unavailable]: `cannot be reached for ${subject}: ${details}`,
      [Status.deadlineExceeded]: `did not confirm ${subject} within ${this.link.config.network.radio.timeout} s`,
    };
    return new Error(`${this.name} ${causes[code] ?? `refused ${subject}: ${details}`}`);
  }
}
