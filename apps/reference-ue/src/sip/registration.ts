import { randomInt } from 'node:crypto';
import { FeatureTag, Icsi } from '@mcx/bodies';
import {
  encodeIcsiRef,
  formatIpsecMechanism,
  headerList,
  type IpsecMechanism,
  ipsecMechanisms,
  type Param,
  param,
  parseNameAddr,
  quotedParam,
  type SipResponse,
} from '@mcx/sip';
import { hostPort } from '@mcx/wire';
import type { Device } from '../device';
import { fail } from '../runtime/failure';
import { answerAka, unchallengedAuthorization } from './aka';
import { imeiUrn, MCPTT_CONTACT_TAGS } from './headers';
import { type Body, succeeded, type UserAgent } from './user-agent';

/** TS 24.229 5.1.1.2.1. */
export const REGISTRATION_SECONDS = 600_000;
const MAX_REFUSED_CHALLENGES = 2;
const INTEGRITY = ['hmac-sha-1-96', 'hmac-md5-96'];
/** Without `ealg` there is no ciphering. */
const CIPHERS = ['aes-cbc', 'des-ede3-cbc', undefined];

/** IMS AKA registration with security agreement (TS 24.229 5.1.1.2, 5.1.1.5). `body` authorises the service. */
export async function register(device: Device, sip: UserAgent, body?: Body): Promise<void> {
  const { homeDomain, registeredId, publicId } = device.provisioning.sip;
  const { transport } = sip.transactions;
  const dialog = sip.newDialog(`sip:${homeDomain}`, { to: registeredId, from: registeredId });
  const send = (offer: string, authorization: string, securityVerify?: string[]) => {
    const request = sip.build(dialog, 'REGISTER', {
      headers: [
        ['Contact', sip.contact(contactTags(device))],
        ['Expires', REGISTRATION_SECONDS],
        ['Supported', 'path, timer'],
        ['Authorization', authorization],
        ['Security-Client', offer],
        ['Security-Verify', securityVerify],
      ],
      body: securityVerify && body,
    });
    return sip.transactions.request(request);
  };

  let authorization = unchallengedAuthorization(device);
  for (let refused = 0; refused <= MAX_REFUSED_CHALLENGES; refused++) {
    const offer = securityClient(await transport.offerPorts());
    const challenge = await send(offer, authorization);
    if (challenge.status !== 401) fail(`REGISTER got ${challenge.status} instead of a challenge`);
    const answer = answerAka(device, challenge);
    authorization = answer.authorization;
    if (!answer.accepted) continue;

    const securityVerify = headerList(challenge, 'Security-Server');
    transport.protect(preferredMechanism(challenge).portS);
    const response = succeeded(await send(offer, authorization, securityVerify), 'REGISTER');
    const [associated] = headerList(response, 'P-Associated-URI');
    sip.binding = {
      publicId: associated ? parseNameAddr(associated).uri : publicId,
      routeSet: [`<sip:${hostPort(transport.pcscf)};lr>`, ...headerList(response, 'Service-Route')],
      securityVerify,
    };
    return;
  }
  fail('the USIM accepts none of the challenges');
}

function securityClient(ports: { portC: number; portS: number }): string {
  // Short SPIs help to keep the first REGISTER small enough for UDP.
  const spiC = randomInt(256, 998);
  const offers = INTEGRITY.flatMap((alg) =>
    CIPHERS.map((ealg) => ({ alg, ealg, spiC, spiS: spiC + 1, ...ports })),
  );
  return offers.map(formatIpsecMechanism).join(',');
}

function preferredMechanism(challenge: SipResponse): IpsecMechanism {
  const usable = ipsecMechanisms(challenge, 'Security-Server').filter(
    ({ alg, ealg }) => INTEGRITY.includes(alg) && (ealg === 'null' || CIPHERS.includes(ealg)),
  );
  return usable.sort((a, b) => Number(b.q ?? 0) - Number(a.q ?? 0))[0] ?? fail('no usable Security-Server');
}

function contactTags({ service, provisioning: { pics, imei } }: Device): Param[] {
  const instance = quotedParam('+sip.instance', `<${imeiUrn(imei)}>`);
  if (service === 'mcptt') return [...MCPTT_CONTACT_TAGS, instance];
  const features = [
    ...(pics.pc_MCData_SDS ? (['mcdataSds'] as const) : []),
    ...(pics.pc_MCData_FD ? (['mcdataFd'] as const) : []),
    ...(pics.pc_MCData_IPCONN ? (['mcdataIpConn'] as const) : []),
  ];
  const icsis = encodeIcsiRef([Icsi.mcdata, ...features.map((name) => Icsi[name])]);
  return [...features.map((name) => param(FeatureTag[name])), icsis, param('text'), instance];
}
