import { gms, type HttpOutcome, type HttpRequest, type SipDelivery } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { GroupServer } from './group-server';
import { LiveGroupServer, SharedKeys } from './live-groups';

@Controller()
export class GmsController {
  @OpensBench()
  async open(link: BenchLink): Promise<GroupServer | SharedKeys> {
    const { live } = link.settings;
    if (!live) return new GroupServer(link);
    if (live.network === link.benchId) return new SharedKeys(live);
    return new LiveGroupServer(
      link,
      await link.of(live.network).request(gms.groupKey, { group: link.ids.groups.A }),
    );
  }

  @Handles(gms.http)
  http(server: GroupServer, request: HttpRequest): Promise<HttpOutcome> {
    return server.get(request);
  }

  @Handles(gms.deliverSip)
  deliverSip(server: GroupServer, delivery: SipDelivery): Promise<void> {
    return server.deliver(delivery);
  }

  @Handles(gms.keysSubscribed)
  keysSubscribed(server: GroupServer): boolean {
    return server.keysSubscribed;
  }

  @Handles(gms.notifyKeys)
  notifyKeys(server: GroupServer): Promise<void> {
    return server.inTurn(() => server.notifyKeys());
  }

  @Handles(gms.regroup)
  regroup(server: GroupServer): Promise<void> {
    return server.inTurn(() => server.regroup());
  }

  @Handles(gms.notifyGroup)
  notifyGroup(server: GroupServer): Promise<void> {
    return server.inTurn(() => server.notifyGroup());
  }

  @Handles(gms.groupKey)
  groupKey(server: GroupServer | SharedKeys, { group }: { group: string }): KeyMaterial | undefined {
    return server.keys.of(group);
  }
}
