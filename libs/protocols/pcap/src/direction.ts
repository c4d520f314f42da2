import { type Endpoint, hostPort } from '@mcx/wire';

/** The key of one direction of a connection. */
export const direction = (from: Endpoint, to: Endpoint): string => `${hostPort(from)}>${hostPort(to)}`;
