import { field, type Fields } from '@mcx/engine';
import { child, type XmlElement } from '@mcx/xml-security';

export const IN_ORDER = 'schema order';

/** The sequences of TS 24.379 F.1.2 and TS 24.282 D.1.2. */
const sequences = {
  'mcptt-Params':
    `mcptt-access-token session-type mcptt-request-uri mcptt-calling-user-id mcptt-called-party-id
    mcptt-calling-group-id required emergency-ind alert-ind imminentperil-ind broadcast-ind mc-org floor-state
    associated-group-id originated-by MKFC-GKTPs mcptt-client-id alert-ind-rcvd partner-mcptt-id
    migration-autho-result anyExt`.split(/\s+/),
  'mcdata-Params': `mcdata-access-token request-type mcdata-request-uri mcdata-calling-user-id
    mcdata-called-party-id mcdata-calling-group-id alert-ind originated-by mcdata-client-id
    mcdata-controller-psi partner-mcdata-id anyExt`.split(/\s+/),
};

/** For an info body: whether its parameters are in order, or the first that is not. */
export function infoOrderField(root: XmlElement): Fields {
  return Object.entries(sequences).map(([parent, sequence]) => {
    const names = child(root, parent)?.children.map(({ name }) => name);
    const ranks = names?.map((name) => sequence.indexOf(name)).filter((rank) => rank >= 0);
    if (!ranks) return undefined;
    const late = ranks.findIndex((rank, index) => index > 0 && rank <= (ranks[index - 1] ?? 0));
    const nameAt = (index: number): string | undefined => sequence[ranks[index] ?? 0];
    return field('order', late < 0 ? IN_ORDER : `${nameAt(late)} after ${nameAt(late - 1)}`);
  });
}
