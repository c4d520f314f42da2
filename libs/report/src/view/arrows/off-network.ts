import type { OffNetworkEvent } from '@mcx/contracts';
import { offNetworkName, offNetworkView } from '@mcx/suite';
import { dataFields } from './data-fields';
import { along, type ArrowDraft } from './draft';

export function offNetworkArrows(event: OffNetworkEvent): ArrowDraft[] {
  const { channel, transit, clear, message, defect } = event;
  if (!message && !defect) return [];
  return [
    {
      ...along(transit, 'peer-ues'),
      protocol: channel === 'monp' ? 'MONP' : 'Floor',
      label: message ? offNetworkName(message) : 'Malformed packet',
      // Much of it follows a timer, not the message before.
      untimed: true,
      message: () => ({
        fields: message ? offNetworkView(message, event) : dataFields({ ...defect }),
        binary: clear,
      }),
    },
  ];
}
