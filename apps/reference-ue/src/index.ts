import type { Provisioning } from '@mcx/parameters';
import type { UpperTester } from '@mcx/upper-tester';
import { type FaultName, faults } from './behaviour/faults';
import { type VariationName, variations } from './behaviour/variations';
import { type ReferenceUeOptions, UserEquipment } from './user-equipment';

export type { UeOutput } from './device';
export type { FaultName, ReferenceUeOptions, VariationName };
export type ReferenceUe = UpperTester & { close(): Promise<void> };

type Descriptions<Name extends string> = Record<Name, { description: string }>;

function descriptionsOf<Name extends string>(table: Descriptions<Name>): Descriptions<Name> {
  const entries = Object.entries<{ description: string }>(table);
  return Object.fromEntries(
    entries.map(([name, { description }]) => [name, { description }]),
  ) as Descriptions<Name>;
}

/** Deliberate bugs, each of which a test system must find. */
export const ueFaults: Descriptions<FaultName> = descriptionsOf(faults);

/** Legal choices, each of which a test system must accept. They combine. */
export const ueVariations: Descriptions<VariationName> = descriptionsOf(variations);

export const createReferenceUe = (
  provisioning: Provisioning,
  options: ReferenceUeOptions = {},
): ReferenceUe => new UserEquipment(provisioning, options);
