// A capture may come from any network, whose names and settings are not the test bed's.
import { fieldAt, type Template } from '@mcx/engine';
import { type Config, identitiesOf, type ParameterName } from '@mcx/parameters';
import type { Service } from '@mcx/upper-tester';
import type { Endpoint } from '@mcx/wire';
import type { Context, Knowledge } from '../messages/context';
import { addressOrName } from '../messages/values';
import { adjust, anyValue, unjudged } from './adjust';

/** For a message of which it is not known where it went, as in a text file. */
export const NO_DESTINATION: Endpoint = { address: '', port: 0 };

/** Only what the user has configured, and of the identities only the client's own. */
export function captureKnowledge({ parameters, given }: Config, service: Service): Knowledge {
  const ids = identitiesOf(parameters, service);
  const ifGiven = (name: ParameterName, id: string): string | undefined =>
    given.includes(name) ? id : undefined;
  const unlessTemporary = (name: ParameterName): ParameterName =>
    parameters.px_MCX_SIP_RegistrationWithTemporaryIdentities ? 'px_IMSI_Def' : name;
  return {
    service,
    ids: {
      homeDomain: ifGiven(unlessTemporary('px_MCX_SIP_HomeDomain_A'), ids.homeDomain),
      privateId: ifGiven(unlessTemporary('px_MCX_SIP_PrivateUserId_A'), ids.privateId),
      registeredId: ifGiven(unlessTemporary('px_MCX_SIP_PublicUserId_A_1'), ids.registeredId),
      publicId: ifGiven('px_MCX_SIP_PublicUserId_A_1', ids.publicId),
      users: { A: ifGiven(service === 'mcptt' ? 'px_MCPTT_ID_User_A' : 'px_MCData_ID_User_A', ids.users.A) },
      groups: {},
    },
    parameters: Object.fromEntries(given.map((name) => [name, parameters[name]])),
    partialHistory: true,
  };
}

/** Opens what a SIP template takes from the test bed's own network. */
export function forAnyNetwork(template: Template, { registration, transit, fields }: Context): Template {
  const pcscfUri = ['Route', '1', 'uri'];
  // The values are those of the network's service configuration.
  let opened = adjust(template, ['Resource-Priority'], (rule) => (rule.accepts ? anyValue(rule) : rule));
  // A call may have a session identity of its own (TS 24.379 6.2.4.2).
  if (fieldAt(fields, 'Refer-To', 'uri', 'method')) opened = adjust(opened, ['Refer-To', 'uri'], anyValue);
  if (transit.destination === NO_DESTINATION) {
    const paths = [['transport', 'port'], ...['host', 'port'].map((name) => [...pcscfUri, name])];
    return paths.reduce((each, path) => adjust(each, path, unjudged), opened);
  }
  // The UE may have discovered its P-CSCF by name (TS 24.229 5.1.2A.1.1).
  const pcscf = registration.route?.pcscf.address;
  return pcscf ? adjust(opened, [...pcscfUri, 'host'], () => addressOrName(pcscf)) : opened;
}
