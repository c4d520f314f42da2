import { mcdataServer, type NotificationType, type OpenedBody, type SipDelivery } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import type { SipRequest } from '@mcx/sip';
import type { Disposition } from '@mcx/upper-tester';
import { Controller } from '@nestjs/common';
import { McdataServer } from './mcdata-server';

/** A command takes its turn among the UE's messages, so that neither sees the other half done. */
@Controller()
export class McdataServerController {
  @OpensBench()
  open(link: BenchLink): McdataServer {
    return new McdataServer(link);
  }

  @Handles(mcdataServer.deliverSip)
  deliverSip(server: McdataServer, delivery: SipDelivery): Promise<void> {
    return server.deliver(delivery);
  }

  @Handles(mcdataServer.authorise)
  authorise(server: McdataServer, register: SipRequest): Promise<OpenedBody> {
    return server.authorise(register);
  }

  @Handles(mcdataServer.accept)
  accept(server: McdataServer, { transactionId }: { transactionId: string }): Promise<void> {
    return server.inTurn(() => server.accept(transactionId));
  }

  @Handles(mcdataServer.configureLocation)
  configureLocation(server: McdataServer): Promise<void> {
    return server.inTurn(() => server.configureLocation());
  }

  @Handles(mcdataServer.sendGroupShortData)
  sendGroupShortData(
    server: McdataServer,
    { text, disposition }: { text: string; disposition: Disposition },
  ): Promise<void> {
    return server.inTurn(() => server.sendGroupShortData(text, disposition));
  }

  @Handles(mcdataServer.notifyDisposition)
  notifyDisposition(server: McdataServer, { type }: { type: NotificationType }): Promise<void> {
    return server.inTurn(() => server.notifyDisposition(type));
  }
}
