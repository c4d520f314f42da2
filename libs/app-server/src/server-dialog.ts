import {
  ackOfSuccess,
  buildHeaders,
  type Dialog,
  type HeaderEntry,
  inDialog,
  nextRequest,
  refreshTarget,
  type SipMessage,
  type SipRequest,
  type SipResponse,
} from '@mcx/sip';
import { type RequestPath, viasOf } from './vias';

/** A dialog with the UE. Its requests appear as they leave the last proxy, so they have no Route left. */
export class ServerDialog {
  private state: Dialog;

  constructor(
    dialog: Dialog,
    private readonly path: RequestPath,
  ) {
    this.state = { ...dialog, routeSet: [] };
  }

  holds(received: SipMessage): boolean {
    return inDialog(this.state, received);
  }

  refreshTarget(received: SipMessage): void {
    this.state = refreshTarget(this.state, received);
  }

  request(method: string, headers: readonly HeaderEntry[] = []): SipRequest {
    const { dialog, request } = nextRequest(this.state, method, {
      ...this.origin(),
      headers: buildHeaders(headers),
    });
    this.state = dialog;
    return request;
  }

  ack(success: SipResponse): SipRequest {
    return ackOfSuccess(this.state, success, this.origin());
  }

  private origin(): { via: string[]; maxForwards: number } {
    return { via: viasOf(this.path), maxForwards: this.path.maxForwards };
  }
}
