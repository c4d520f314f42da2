// What the UE configurations of MCPTT and MCData have in common, each in its own namespace.
import { fields } from '@mcx/service-kit';
import type { ElementFactory, XmlElement } from '@mcx/xml-security';

type ServiceName = 'MCPTT' | 'MCData';

export const groupPriority = (el: ElementFactory, service: ServiceName, group: string): XmlElement =>
  el(`${service}-Group-Priority`, [el(`${service}-Group-ID`, group), el('group-priority-hierarchy', 7)]);

export const onNetwork = (el: ElementFactory, service: ServiceName, group: string): XmlElement =>
  el(
    'on-network',
    fields(el, {
      IPv6Preferred: false,
      'Relay-Service': true,
      [`Relayed-${service}-Group`]: [el(`${service}-Group-ID`, group), el('Relay-Service-Code', '123456')],
    }),
  );
