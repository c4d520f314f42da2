import type { OutgoingMediaControl } from '@mcx/media-control';
import type { Provisioning } from '@mcx/parameters';
import type { SipMessage } from '@mcx/sip';
import { ActionRefused, type UpperTester, type UserCheck } from '@mcx/upper-tester';

export type UeOutput =
  | { kind: 'sip'; message: SipMessage }
  | { kind: 'http'; method: string; target: string }
  | { kind: 'mediaControl'; message: OutgoingMediaControl }
  | { kind: 'answer'; check: UserCheck };

export type FaultName = string;
export type VariationName = string;
export const ueFaults: Record<FaultName, { description: string }> = {};
export const ueVariations: Record<VariationName, { description: string }> = {};

export interface ReferenceUeOptions {
  faults?: readonly FaultName[];
  variations?: readonly VariationName[];
  localAddress?: string;
  gate?: (output: UeOutput) => boolean;
  onError?: (error: Error) => void;
}

export type ReferenceUe = UpperTester & { close(): Promise<void> };

export function createReferenceUe(
  _provisioning: Provisioning,
  _options: ReferenceUeOptions = {},
): ReferenceUe {
  return {
    act: ({ action }) => Promise.reject(new ActionRefused(`The client does not support ${action}`)),
    check: () => Promise.resolve(false),
    close: () => Promise.resolve(),
  };
}
