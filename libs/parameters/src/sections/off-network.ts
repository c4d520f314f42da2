import { counterNames, timerNames } from '@mcx/upper-tester';
import { z } from 'zod';
import { ipAddress, port } from '../value-types';

const MAX_TIMER_MS = 86_400_000;

export const offNetworkSection = z.strictObject({
  multicastAddress: z
    .ipv4()
    .regex(/^2(2[4-9]|3\d)\./, 'must be a multicast address, such as 239.255.0.1')
    .optional()
    .describe(
      "The group's IPv4 multicast address, joined on the interface of `network.bind`; unicast if left out",
    ),
  ueAddress: ipAddress.optional().describe("The UE's address; learnt from its empty datagrams if left out"),
  speechPort: port().describe("The UDP port of the group's speech"),
  floorPort: port().describe("The UDP port of the group's floor control"),
  timers: z
    .partialRecord(z.enum(timerNames), z.int().positive().max(MAX_TIMER_MS))
    .refine(({ refreshInterval = 0 }) => refreshInterval <= 0xffff, 'refreshInterval must be 65535 at most')
    .default({})
    .describe("The UE's timers in milliseconds, where they are not the defaults of TS 24.379 and TS 24.380"),
  counters: z
    .partialRecord(z.enum(counterNames), z.int().min(1).max(255))
    .default({})
    .describe('The upper limits of its counters, likewise'),
  tolerance: z
    .number()
    .min(0)
    .max(0.9)
    .default(0.1)
    .describe('The part of its value by which a timer may expire early'),
});
