import { isIP } from 'node:net';
import { fieldAt } from '@mcx/engine';
import { topVia } from '@mcx/sip';
import { canonicalHost } from '@mcx/wire';
import type { Context } from './context';

/**
 * The address that the UE must give as its own: the source of its packets or, behind a NAT, the one in the Via
 * of its REGISTER. It is not known if that is a name.
 */
export function ownAddress({ behindNat, transit, registration, fields }: Context): string | undefined {
  if (!behindNat) return transit.source.address;
  const register = registration.challenged?.request;
  const host = canonicalHost(
    register ? topVia(register).host : (fieldAt(fields, 'Via', '1', 'host')?.value ?? ''),
  );
  return isIP(host) ? host : undefined;
}
