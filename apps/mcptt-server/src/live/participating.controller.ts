import { type CallUpdate, type Invitation, type OfLeg, participating, type Refusal } from '@mcx/contracts';
import { Handles } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { OriginatedCall } from './participating/originated-call';
import type { ParticipatingFunction } from './participating/participating-function';

function originated({ calls }: ParticipatingFunction, leg: string): OriginatedCall | undefined {
  const call = calls.on(leg);
  return call instanceof OriginatedCall ? call : undefined;
}

@Controller()
export class ParticipatingController {
  @Handles(participating.invite)
  invite(server: ParticipatingFunction, invitation: Invitation): Promise<void> {
    return server.act(() => server.calls.offer(invitation));
  }

  @Handles(participating.ring)
  ring(server: ParticipatingFunction, { leg }: OfLeg): Promise<void> {
    return server.act(() => originated(server, leg)?.ring());
  }

  @Handles(participating.admit)
  admit(
    server: ParticipatingFunction,
    { leg, mayRequestFloor }: OfLeg & { mayRequestFloor: boolean },
  ): Promise<void> {
    return server.act(() => originated(server, leg)?.admit(mayRequestFloor));
  }

  @Handles(participating.update)
  update(server: ParticipatingFunction, update: CallUpdate): Promise<void> {
    return server.act(() => server.calls.on(update.leg)?.update(update));
  }

  @Handles(participating.release)
  release(server: ParticipatingFunction, { leg, refusal }: OfLeg & { refusal?: Refusal }): Promise<void> {
    return server.act(() => server.calls.on(leg)?.release(refusal));
  }

  @Handles(participating.affiliationChanged)
  affiliationChanged(
    server: ParticipatingFunction,
    { userId, affiliated }: { userId: string; affiliated: boolean },
  ): Promise<void> {
    return server.act(() => server.affiliation.takeChange(userId, affiliated));
  }

  @Handles(participating.groupKeyDelivered)
  groupKeyDelivered(server: ParticipatingFunction): Promise<void> {
    return server.inTurn(() => server.takeGroupKeyDelivery());
  }

  @Handles(participating.withdraw)
  withdraw(server: ParticipatingFunction): Promise<void> {
    return server.withdraw();
  }
}
