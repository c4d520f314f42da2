import type { ConfigInput } from '@mcx/parameters';
import { createReferenceUe, type ReferenceUeOptions, ueFaults, ueVariations } from '@mcx/reference-ue';
import type { UeConnector } from '@mcx/test-controller';
import { UsageError } from '../exit';

function known<Name extends string>(
  kind: string,
  names: readonly string[],
  table: Record<Name, unknown>,
): Name[] {
  const unknown = names.filter((name) => !Object.hasOwn(table, name));
  if (unknown.length > 0)
    throw new UsageError(`there is no ${kind} ${unknown.join(', ')}; see \`mcx ${kind}s\``);
  return names as Name[];
}

export const referenceUeOptions = (
  faults: readonly string[],
  variations: readonly string[],
): ReferenceUeOptions => ({
  faults: known('fault', faults, ueFaults),
  variations: known('variation', variations, ueVariations),
});

/** An IPv6 client needs an IPv6 network, unless the configuration names an address. */
export const forVariations = (input: ConfigInput, variations: readonly string[]): ConfigInput =>
  variations.includes('ipv6') ? { ...input, network: { bind: '::1', ...input.network } } : input;

/** A fresh reference UE for every case. It is told what a device is told, and nothing of the case. */
export const connectReferenceUe =
  (options: ReferenceUeOptions = {}): UeConnector =>
  (provisioning, onError) =>
    createReferenceUe(provisioning, { ...options, onError });
