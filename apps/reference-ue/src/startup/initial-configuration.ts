import { parseXml } from '@mcx/xml-security';
import type { Device } from '../device';
import type { FloorTimers } from '../media/floor-participant';
import { fail } from '../runtime/failure';
import type { HttpClient } from './http-client';
import { isTrue, searchText } from './xml-search';

/** The on-network part of the initial UE configuration (TS 24.484 7.2). */
export interface InitialConfiguration {
  readonly authorisationEndpoint: string;
  readonly tokenEndpoint: string;
  readonly httpProxy: string;
  readonly kms: string;
  readonly cms: string;
  readonly gms: string;
  readonly gmsSubscriptionUri: string;
  readonly cmsXcapRoot: string;
  readonly gmsXcapRoot: string;
  readonly groupCreationXui?: string;
  /** The public service identity of this service's server. */
  readonly serverUri: string;
  readonly encryptXml: boolean;
  readonly signXml: boolean;
  readonly floorTimers: FloorTimers;
}

const SERVICE_DETAILS = { mcptt: 'MCPTT-Service-Details', mcdata: 'MCData-Service-Details' };

export async function fetchInitialConfiguration(
  device: Device,
  http: HttpClient,
): Promise<InitialConfiguration> {
  const { body } = await http.send({ method: 'GET', url: device.provisioning.initialConfigUrl, headers: {} });
  const root = parseXml(body);
  const text = (...names: string[]) =>
    searchText(root, 'on-network', ...names) || fail(`the initial configuration lacks ${names.join('/')}`);
  const timer = (name: string) => 1000 * Number(text('Timers', name)) || fail(`timer ${name} is unusable`);
  return {
    authorisationEndpoint: text('idms-auth-endpoint'),
    tokenEndpoint: text('idms-token-endpoint'),
    httpProxy: text('http-proxy'),
    kms: text('kms'),
    cms: text('cms'),
    gms: text('gms'),
    gmsSubscriptionUri: text('GMS-URI'),
    cmsXcapRoot: text('CMS-XCAP-root-URI'),
    gmsXcapRoot: text('GMS-XCAP-root-URI'),
    groupCreationXui: searchText(root, 'on-network', 'group-creation-XUI'),
    serverUri: text(SERVICE_DETAILS[device.service], 'Server-URI'),
    encryptXml: isTrue(text('confidentiality-protection-enabled')),
    signXml: isTrue(text('integrity-protection-enabled')),
    floorTimers: { t100: timer('T100'), t101: timer('T101'), t104: timer('T104') },
  };
}
