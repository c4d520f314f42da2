import {
  controlling,
  type Modification,
  type OfLeg,
  type Origination,
  type Participation,
  type Refusal,
  type UserStatus,
} from '@mcx/contracts';
import { Handles } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import type { ControllingFunction } from './controlling/controlling-function';
import { Echo } from './controlling/echo';
import type { FloorMessage } from './floor/floor-server';

@Controller()
export class ControllingController {
  @Handles(controlling.originate)
  originate(server: ControllingFunction, origination: Origination): void {
    server.originate(origination);
  }

  @Handles(controlling.ringing)
  ringing(server: ControllingFunction, { leg }: OfLeg): void {
    server.withLeg(leg, (call) => call.ringing());
  }

  @Handles(controlling.joined)
  joined(server: ControllingFunction, participation: Participation): void {
    server.withLeg(participation.leg, (call, party) => call.joined(party, participation));
  }

  @Handles(controlling.modified)
  modified(server: ControllingFunction, modification: Modification): void {
    server.withLeg(modification.leg, (call, party) => call.modified(party, modification));
  }

  @Handles(controlling.left)
  left(server: ControllingFunction, { leg, refusal }: OfLeg & { refusal?: Refusal }): void {
    server.withLeg(leg, (call, party) => call.left(party, refusal));
  }

  @Handles(controlling.status)
  status(server: ControllingFunction, status: UserStatus): void {
    server.takeStatus(status);
  }

  @Handles(controlling.isAffiliated)
  isAffiliated(server: ControllingFunction, { userId }: { userId: string }): boolean {
    return server.isAffiliated(userId);
  }

  @Handles(controlling.floorMessage)
  floorMessage(server: ControllingFunction, message: OfLeg & FloorMessage): void {
    server.withLeg(message.leg, ({ conference }, party) => conference.receive(party, message));
  }

  @Handles(controlling.speech)
  speech(server: ControllingFunction, { leg }: OfLeg): void {
    server.withLeg(leg, ({ conference }, party) => conference.speech(party));
  }

  @Handles(controlling.playedBack)
  playedBack(server: ControllingFunction, { leg }: OfLeg): void {
    server.withLeg(leg, (_, party) => party instanceof Echo && party.finish());
  }
}
