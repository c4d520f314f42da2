import {
  type Config,
  deviceFileText,
  identitiesOf,
  listenersOf,
  type Provisioning,
  provisioningOf,
  trustedCertificates,
} from '@mcx/parameters';
import { hostPort } from '@mcx/wire';

function sheetText(config: Config, device: Provisioning): string {
  const { parameters } = config;
  const { usim, sip, oauth, transportKey, integrityKey } = device;
  const { users, groups } = identitiesOf(parameters, 'mcptt');
  const servers = listenersOf(config);
  const at = ({ advertise, port }: (typeof servers)['proxy']): string =>
    hostPort({ address: advertise, port });
  const sections: Record<string, Record<string, string | undefined>> = {
    Network: {
      'P-CSCF (UDP and TCP)': hostPort(device.pcscf),
      'Initial UE configuration': device.initialConfigUrl,
      'CA to trust': 'ca.pem',
      'TLS cipher suite': device.cipherSuite,
      APN: parameters.px_MCX_APN,
    },
    'Also in the initial UE configuration': {
      'Authorisation endpoint (TLS)': at(servers.authorisation),
      'Token endpoint (TLS)': at(servers.token),
      'HTTP proxy (TLS)': at(servers.proxy),
    },
    Subscription: {
      'Home domain': sip.homeDomain,
      'Private identity': sip.privateId,
      'Public identity': sip.registeredId,
      IMEI: device.imei,
      'AKA algorithm': usim.algorithm,
      K: usim.k,
      OP: usim.op,
      OPc: usim.opc,
      AMF: usim.amf,
    },
    Login: {
      'User name': parameters.px_MCX_User_A_username,
      Password: parameters.px_MCX_User_A_password,
      'OAuth client_id': oauth.clientId,
      'OAuth redirect_uri': oauth.redirectUri,
    },
    'Key management': {
      TrK: transportKey.key,
      'TrK-ID': transportKey.id,
      InK: integrityKey.key,
      'InK-ID': integrityKey.id,
    },
    'Whom the cases call': { 'This user': users.A, 'User B': users.B, 'Group A': groups.A },
  };
  const blocks = Object.entries(sections).map(([title, rows]) =>
    [
      title,
      ...Object.entries(rows).flatMap(([label, value]) => (value ? `  ${label.padEnd(30)}${value}` : [])),
    ].join('\n'),
  );
  return `${['What the device must be given. This file holds keys: keep it private.', ...blocks].join('\n\n')}\n`;
}

/** By file name: the same facts for a person and for a program, and the certificates to trust. */
export function deviceFiles(config: Config, testbedCa: string): Record<string, string> {
  const { advertise, port } = listenersOf(config).initialConfigServer;
  const device = provisioningOf(config, {
    pcscf: { address: config.network.advertise, port: config.network.sipPort },
    initialConfigServer: { address: advertise, port },
    caCertificate: trustedCertificates(config, testbedCa),
  });
  return {
    'device.txt': sheetText(config, device),
    'device.json': deviceFileText(device),
    'ca.pem': device.caCertificate,
  };
}
