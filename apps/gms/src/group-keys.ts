import { runKeyJob } from '@mcx/app-server';
import type { Gktp, Gktps } from '@mcx/bodies';
import { kms } from '@mcx/contracts';
import {
  gmkParameters,
  type KeyMaterial,
  type KeyParametersReading,
  KeyPurpose,
  randomKeyMaterial,
} from '@mcx/mikey-sakke';
import type { Quirks } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';

const readingOf = (quirks: Quirks): KeyParametersReading => ({
  cipherKey: quirks['key-parameters-under-gmk'] ? 'raw' : 'derived',
  plaintext: quirks['key-parameters-without-header'] ? 'content' : 'element',
  groupIdsLength: quirks['short-group-ids-length'] ? 'short' : 'exact',
  epoch: quirks['time-since-1900'] ? 1900 : 1970,
});

/** The GMKs of group A and, once it is regrouped, of the temporary group. */
export class GroupKeys {
  private temporary?: { readonly id: string; readonly key: KeyMaterial };

  constructor(
    private readonly link: BenchLink,
    private readonly groupA = randomKeyMaterial(KeyPurpose.Gmk),
  ) {}

  of(group: string): KeyMaterial | undefined {
    if (group === this.link.ids.groups.A) return this.groupA;
    return group === this.temporary?.id ? this.temporary.key : undefined;
  }

  /** With undefined, the temporary group is gone. */
  regroup(id: string | undefined): void {
    this.temporary = id === undefined ? undefined : { id, key: randomKeyMaterial(KeyPurpose.Gmk) };
  }

  /** Every GMK, sealed for user A. */
  async payloads(): Promise<Gktps> {
    const gmk = [await this.seal(this.link.ids.groups.A, this.groupA)];
    if (!this.temporary) return { gmk };
    const { id, key } = this.temporary;
    return { gmk, regrouped: [{ temporaryGroupId: id, gmk: [await this.seal(id, key)] }] };
  }

  /** TS 37.579-1 table 5.5.9.1-3. */
  private async seal(group: string, key: KeyMaterial): Promise<Gktp> {
    const { ids, config } = this.link;
    const { certificate, keys: sender } = await this.link.request(kms.provision, { uri: ids.gms });
    const mikey = await runKeyJob(this.link, 'seal', {
      key,
      certificate,
      sender,
      receiverUri: ids.users.A,
      signatureLengthField: 129,
      keyParameters: { parameters: gmkParameters([group]), reading: readingOf(config.quirks) },
    });
    return { id: `GMK of ${group}`, mikey };
  }
}
