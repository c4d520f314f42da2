import assert from 'node:assert/strict';
import { entryCovers, parseTarget, percentDecoded } from '@mcx/service-kit';
import type { Target } from '../target';

const ROOT = 'https://cms.example.org';
const SELECTOR = 'org.3gpp.mcptt.user-profile/users/sip:ann@example.org/profile.xml';

export default {
  seeds: () => [
    `${ROOT}:443/${SELECTOR}?a=b`,
    `${ROOT}/${SELECTOR.replace('@', '%40')}`,
    SELECTOR.replace(/[^/]*$/, ''),
  ],
  check(bytes) {
    const sent = bytes.toString('latin1');
    const { host, path, query } = parseTarget(sent);
    const rest = query === undefined ? path : `${path}?${query}`;
    assert(host === undefined ? sent === rest : sent.endsWith(rest), 'a part of the target was lost');

    if (!entryCovers(sent, ROOT, SELECTOR)) return;
    const named = percentDecoded(sent.replace(`${ROOT}/`, '')) ?? '';
    assert(
      named.endsWith('/') ? `${SELECTOR}/`.startsWith(named) : named === SELECTOR,
      'another path names the document',
    );
  },
} satisfies Target;
