import { header, responseTo, type SipRequest, uasDialog } from '@mcx/sip';
import type { Client } from '../client';
import type { MediaSession } from '../media/media-session';
import { Call } from './call';
import { Invitation, readInvitation } from './invitation';
import { InviteSession } from './invite-session';

/** An on-demand call that the network offers (TS 24.379 6.2.3). */
export class IncomingCall extends InviteSession {
  declare invitation: Invitation;
  private sdpAnswer?: Buffer;

  constructor(
    client: Client,
    media: MediaSession,
    private readonly invite: SipRequest,
  ) {
    super(client, media, uasDialog(invite, responseTo(invite, 200)));
    this.invitation = new Invitation(client, invite, this.dialog.localTag, {
      accept: () => this.accept(invite, this.sdpAnswer, true),
      end: () => this.close(),
    });
  }

  async start(): Promise<void> {
    const { client, invite, media } = this;
    client.sip.respond(invite, 100);
    try {
      const { offer, description, key } = readInvitation(client, client.server.open(invite));
      this.call = new Call(client, media, description, key);
      await media.open();
      this.sdpAnswer = media.answer(offer);
      const mode = header(invite, 'Priv-Answer-Mode') ?? header(invite, 'Answer-Mode') ?? '';
      if (/^manual/i.test(mode)) this.invitation.ring(description);
      else this.invitation.answer();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  override release(): void {
    if (this.invitation.pending) this.invitation.decline();
    else super.release();
  }
}
