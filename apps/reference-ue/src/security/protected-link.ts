import { randomUUID } from 'node:crypto';
import { type ClearPart, MediaType, type OpenedPart, openParts, protectParts, xmlKeys } from '@mcx/bodies';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { type BodyPart, bodyParts, buildMultipart, newTag, type SipMessage } from '@mcx/sip';
import type { XmlElement } from '@mcx/xml-security';
import type { Occasion } from '../behaviour/behaviour';
import type { Device } from '../device';
import { Rejection } from '../sip/rejection';
import type { Body } from '../sip/user-agent';
import type { InitialConfiguration } from '../startup/initial-configuration';
import type { SealedKey } from './keyring';

export const mikeyPart = (mikey: Buffer): ClearPart => ({
  type: MediaType.mikey,
  bytes: Buffer.from(mikey.toString('base64')),
});

/** The parts of a received message, verified and decrypted. */
export class ReceivedParts {
  constructor(private readonly parts: readonly OpenedPart[]) {}

  xml(type: string): XmlElement | undefined {
    return this.parts.find((part) => part.type === type)?.xml?.clear;
  }

  bytes(type: string): Buffer | undefined {
    return this.parts.find((part) => part.type === type)?.bytes;
  }

  get mikey(): Buffer | undefined {
    const text = this.bytes(MediaType.mikey)?.toString();
    return text === undefined ? undefined : Buffer.from(text, 'base64');
  }
}

/** The bodies exchanged with one server, under the CSK shared with it (TS 24.379 6.6). */
export class ProtectedLink {
  /** Replaced when the server downloads a new one. */
  csk: KeyMaterial;
  /** Takes the first CSK to the server. */
  readonly upload: ClearPart;

  constructor(
    private readonly device: Device,
    private readonly configuration: InitialConfiguration,
    private readonly userId: string,
    { key, mikey }: SealedKey,
  ) {
    this.csk = key;
    this.upload = mikeyPart(mikey);
  }

  protect(occasion: Occasion, clear: (ClearPart | false | undefined)[]): Body & { parts: BodyPart[] } {
    const { behaviour, provisioning } = this.device;
    const derived = xmlKeys(this.csk.key, this.csk.id, this.userId);
    const keys = {
      ...derived,
      confidentiality: behaviour.at('key', derived.confidentiality, 'xmlEncryption'),
      integrity: behaviour.at('key', derived.integrity, 'xmlSignature'),
    };
    const unique = randomUUID();
    const defaults = {
      contentId: (position: number) => `part${position}.${unique}@ue.invalid`,
      encrypt: this.configuration.encryptXml,
      sign: this.configuration.signXml,
      urlSafe: !provisioning.quirks['plain-base64-in-uris'],
    };
    const options = behaviour.at('protection', defaults, occasion);
    const chosen = behaviour.at(
      'clearParts',
      clear.filter((part) => !!part),
      occasion,
    );
    const parts = behaviour.at('protectedParts', protectParts(chosen, keys, options), {
      occasion,
      keys,
      options,
    });
    const { contentType, body } = buildMultipart(parts, `boundary-${newTag()}`);
    return { type: contentType, bytes: body, parts };
  }

  /** Rejects the message unless every XML part verifies and decrypts. */
  open(message: SipMessage): ReceivedParts {
    const parts = openParts(bodyParts(message), xmlKeys(this.csk.key, this.csk.id, this.userId));
    for (const { type, xml, defect, signature } of parts) {
      if (defect) throw new Rejection(400, `${type}: ${defect.reason}`);
      if (!xml || type === MediaType.signatures) continue;
      const signed = signature?.digest.outcome === 'valid' && signature.value.outcome === 'valid';
      if (this.configuration.signXml && !signed) {
        throw new Rejection(403, `${type} has no valid signature`, 'integrity');
      }
      if (xml.encrypted.some(({ outcome }) => outcome !== 'decrypted')) {
        throw new Rejection(403, `${type} cannot be decrypted`, 'decryption');
      }
    }
    return new ReceivedParts(parts);
  }
}
