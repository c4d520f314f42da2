// What a user should hear about a configuration that is valid.
import type { Config, ParameterName } from './config';
import { chainOf } from './key-material';
import { type Listener, listenersOf } from './listeners';
import { childOf, parametersShape } from './shape';

export interface UnusedParameter {
  readonly name: string;
  readonly reason: string;
}

/** Each way to register leaves the other's identities aside. */
function unusedIdentities({ parameters }: Config): Partial<Record<ParameterName, string>> {
  const temporary = parameters.px_MCX_SIP_RegistrationWithTemporaryIdentities;
  const reason = `px_MCX_SIP_RegistrationWithTemporaryIdentities is ${temporary}`;
  return temporary
    ? { px_MCX_SIP_HomeDomain_A: reason, px_MCX_SIP_PrivateUserId_A: reason }
    : { px_IMSI_Def: reason };
}

/** The given parameters that have no effect. */
export function unusedParameters(config: Config): UnusedParameter[] {
  const identities = unusedIdentities(config);
  const ours = config.given.flatMap((name) => {
    const reason = childOf(parametersShape(), name)?.unused ?? identities[name];
    return reason ? { name, reason } : [];
  });
  const reason = 'it is not a parameter of TS 37.579-5 clause 9';
  return [...ours, ...config.foreignParameters.map((name) => ({ name, reason }))];
}

function kmsWarnings({ ue, waive, given }: Config): string[] {
  if (ue.control === 'reference' || waive.includes('kms')) return [];
  const keys = ['px_MCX_TrK', 'px_MCX_TrK_ID', 'px_MCX_InK', 'px_MCX_InK_ID'] as const;
  const missing = keys.filter((name) => !given.includes(name)).join(', ');
  if (!missing) return [];
  return [
    `${missing}: left out and so random; the UE can register, but cannot get keys from the KMS. \`mcx init\` makes values to give it`,
  ];
}

/** Only warnings: a client under development may well not check its server. */
function certificateWarnings({ prefix, advertise, certificate = '' }: Listener): string[] {
  const [own] = chainOf(certificate);
  if (!own) return [];
  const defects = [
    ...(own.checkIP(advertise)
      ? []
      : [`does not name ${advertise}, the address at which the UE finds the server`]),
    ...(Date.parse(own.validTo) < Date.now() ? [`expired on ${own.validTo}`] : []),
  ];
  return defects.map((defect) => `${prefix}_Certificate: ${defect}`);
}

/** What is likely to make cases fail through no fault of the UE, a line each. */
export const configWarnings = (config: Config): string[] => [
  ...kmsWarnings(config),
  ...Object.values(listenersOf(config)).flatMap(certificateWarnings),
];
