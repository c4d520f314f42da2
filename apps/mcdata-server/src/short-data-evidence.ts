import { partOf } from '@mcx/app-server';
import { MediaType, type OpenedPart } from '@mcx/bodies';
import type { OpenedShortDataPart, ShortDataEvidence } from '@mcx/contracts';
import { type Dppk, type OpenFailure, openMessage, openOneToOnePayload } from '@mcx/mcdata';

/** Matches no DPPK-ID, so that all that is in clear is still read. */
const NO_KEY: Dppk = { key: Buffer.alloc(0), id: -1 };

export interface ShortDataKeys {
  readonly csk?: Dppk;
  /** The GMK of a group SDS, or else the PCK. */
  readonly payloadKey?: Dppk;
  readonly toGroup: boolean;
}

/** Opens the binary parts of a MESSAGE with the keys of TS 33.180 8.5.2.1. */
export function openShortData(
  parts: readonly OpenedPart[],
  { csk, payloadKey, toGroup }: ShortDataKeys,
): ShortDataEvidence {
  const signalling = partOf(parts, MediaType.mcdataSignalling)?.bytes;
  const payload = partOf(parts, MediaType.mcdataPayload)?.bytes;
  return {
    ...(signalling && { signalling: openWith(openMessage, signalling, csk, 'CSK') }),
    ...(payload &&
      (toGroup
        ? { groupPayload: openWith(openMessage, payload, payloadKey, 'GMK') }
        : { oneToOnePayload: openWith(openOneToOnePayload, payload, payloadKey, 'PCK') })),
  };
}

function openWith<Opened extends { readonly failure?: OpenFailure }>(
  open: (bytes: Buffer, key: Dppk) => Opened,
  bytes: Buffer,
  key: Dppk | undefined,
  keyName: string,
): OpenedShortDataPart<Opened> {
  if (key) return { ...open(bytes, key), expectedKeyId: key.id };
  const opened = open(bytes, NO_KEY);
  if (opened.failure?.cause !== 'unknown-key') return opened;
  return {
    ...opened,
    failure: { ...opened.failure, reason: `the network has no ${keyName} for this message` },
  };
}
