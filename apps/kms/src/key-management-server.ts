import {
  keyName,
  type KmsHeader,
  type KmsKeys,
  type KmsResponse,
  MediaType,
  openKmsMessage,
  writeKmsResponse,
  type XmlKeys,
  xmlKeys,
} from '@mcx/bodies';
import type { HttpOutcome, HttpRequest, HttpResponse } from '@mcx/contracts';
import { type BenchLink, ok, onlyMethods, parseTarget, refusal, withBearer } from '@mcx/service-kit';
import { tryDecode } from '@mcx/wire';
import type { KeyAuthority } from './key-authority';
import type { DomainLease } from './key-domains';
import { resourceAt } from './resource';

/** One bench's KMS as the UE sees it (TS 33.180 annex D). */
export class KeyManagementServer {
  readonly authority: KeyAuthority;

  constructor(
    private readonly link: BenchLink,
    private readonly lease: DomainLease,
  ) {
    this.authority = lease.authority;
  }

  close(): void {
    this.lease.release();
  }

  serve(request: HttpRequest): Promise<HttpOutcome> {
    return withBearer(this.link, request, 'kms', (userId) => {
      const keys = this.presharedKeys(userId);
      const { response, evidence } = this.examineBody(request.body, keys.ink);
      return { response: response ?? this.answer(request, userId, keys), evidence };
    });
  }

  /** D.2.2. Gives a response only to refuse. Signing is optional there, so an unsigned request is served. */
  private examineBody(
    body: Buffer,
    ink: XmlKeys,
  ): Pick<HttpOutcome, 'evidence'> & { response?: HttpResponse } {
    if (!this.link.config.parameters.pc_MCX_KMS_RequestSecurity || body.length === 0) return { evidence: {} };
    const { value, defect } = tryDecode(() => openKmsMessage(body, ink));
    if (defect)
      return { evidence: {}, response: refusal(400, `${defect.reason} at offset ${defect.offset}`) };
    if (!value.signature) return { evidence: {} };

    const { digest, value: hmac } = value.signature;
    const signature = { digestValid: digest.outcome === 'valid', valueValid: hmac.outcome === 'valid' };
    const flaw = [digest, hmac].find((check) => check.outcome === 'invalid');
    return { evidence: { signature }, response: flaw && refusal(403, flaw.reason) };
  }

  private answer({ method, target }: HttpRequest, userId: string, keys: KmsKeys): HttpResponse {
    const resource = resourceAt(parseTarget(target).path);
    if (!resource) return refusal(404, 'the KMS has no such resource');
    if (method !== 'POST') return onlyMethods('POST');
    if (resource.kind === 'keyProv' && (resource.uri ?? userId) !== userId) {
      return refusal(403, `the token gives access only to the keys of ${userId}`);
    }
    const header = this.header(target, userId, keys);
    const response: KmsResponse =
      resource.kind === 'init'
        ? { ...header, kind: 'init', certificate: this.authority.certificate }
        : { ...header, kind: 'keyProv', keySets: [this.authority.keysOf(userId, resource.time)] };
    return ok(MediaType.kms, writeKmsResponse(response, keys));
  }

  private header(clientReqUrl: string, userUri: string, { trk, ink }: KmsKeys): KmsHeader {
    const time = new Date().toISOString().replace(/\.\d+Z$/, '+00:00');
    const header = { userUri, kmsUri: this.link.ids.kms, time, clientReqUrl };
    // D.3.1 wants the key IDs in a response as D.2.2 does in a request; the approved suite has them in neither.
    if (this.link.config.quirks['kms-request-without-key-ids']) return header;
    return { ...header, transportKeyName: keyName(trk.keyId), signatureKeyName: keyName(ink.keyId) };
  }

  private presharedKeys(userId: string): KmsKeys {
    const { px_MCX_TrK, px_MCX_TrK_ID, px_MCX_InK, px_MCX_InK_ID } = this.link.config.parameters;
    const derive = (key: string, id: string): XmlKeys =>
      xmlKeys(Buffer.from(key, 'hex'), parseInt(id, 16), userId);
    return { trk: derive(px_MCX_TrK, px_MCX_TrK_ID), ink: derive(px_MCX_InK, px_MCX_InK_ID) };
  }
}
