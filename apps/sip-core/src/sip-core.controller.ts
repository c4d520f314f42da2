import { type OutgoingSip, type Registration, sipCore } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import type { SipRequest } from '@mcx/sip';
import type { Endpoint } from '@mcx/wire';
import { Controller } from '@nestjs/common';
import { DrachtioFrontEnd } from './front-end/drachtio-front-end';
import type { Sending } from './front-end/front-end';
import { openSipPorts } from './front-end/sip-ports';
import { SocketFrontEnd } from './front-end/socket-front-end';
import { KernelIpsec } from './ipsec/kernel-ipsec';
import { type Answer, SipBench } from './sip-bench';

@Controller()
export class SipCoreController {
  @OpensBench()
  async open(link: BenchLink): Promise<SipBench> {
    const { drachtio } = link.config.network;
    if (drachtio) return new SipBench(link, await DrachtioFrontEnd.connect(link, drachtio));
    const ipsec = link.config.network.ipsec === 'kernel' ? await KernelIpsec.open(link.config) : undefined;
    const ports = await openSipPorts(link);
    return new SipBench(link, (user) => new SocketFrontEnd(link, ports, user), ipsec);
  }

  @Handles(sipCore.endpoint)
  endpoint(bench: SipBench): Endpoint {
    return bench.endpoint;
  }

  @Handles(sipCore.isRegistered)
  isRegistered(bench: SipBench): boolean {
    return bench.isRegistered;
  }

  @Handles(sipCore.registration)
  registration(bench: SipBench): Registration {
    return bench.registration();
  }

  @Handles(sipCore.catchUp)
  catchUp(bench: SipBench): Promise<void> {
    return bench.catchUp();
  }

  @Handles(sipCore.send)
  send(bench: SipBench, outgoing: OutgoingSip<SipRequest>): Sending {
    return bench.send(outgoing);
  }

  @Handles(sipCore.respond)
  respond(bench: SipBench, answer: Answer): Sending {
    return bench.respond(answer);
  }
}
