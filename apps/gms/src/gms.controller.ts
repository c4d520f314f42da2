import { gms, type HttpOutcome, type HttpRequest, type SipDelivery } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { GroupServer } from './group-server';

@Controller()
export class GmsController {
  @OpensBench()
  open(link: BenchLink): GroupServer {
    return new GroupServer(link);
  }

  @Handles(gms.http)
  http(server: GroupServer, request: HttpRequest): Promise<HttpOutcome> {
    return server.get(request);
  }

  @Handles(gms.deliverSip)
  deliverSip(server: GroupServer, delivery: SipDelivery): Promise<void> {
    return server.deliver(delivery);
  }

  @Handles(gms.notifyKeys)
  notifyKeys(server: GroupServer): Promise<void> {
    return server.inTurn(() => server.notifyKeys());
  }

  @Handles(gms.regroup)
  regroup(server: GroupServer): Promise<void> {
    return server.inTurn(() => server.regroup());
  }

  @Handles(gms.groupKey)
  groupKey(server: GroupServer, { group }: { group: string }): KeyMaterial | undefined {
    return server.keys.of(group);
  }
}
