import { keyName, type KmsResponse, MediaType, readKmsResponse, writeKmsRequest, xmlKeys } from '@mcx/bodies';
import { type KmsCertificate, userKeyProblems, type UserKeys } from '@mcx/mikey-sakke';
import type { Device } from '../device';
import { fail } from '../runtime/failure';
import type { HttpClient } from './http-client';
import type { InitialConfiguration } from './initial-configuration';
import type { Login } from './login';

export interface ProvisionedKeys {
  readonly certificate: KmsCertificate;
  readonly userKeys: UserKeys;
}

/** KMS Initialize, then KMS KeyProvision (TS 33.180 D.2). */
export async function provisionKeys(
  { provisioning, behaviour }: Device,
  http: HttpClient,
  { kms, httpProxy }: InitialConfiguration,
  { userId, accessToken }: Login,
): Promise<ProvisionedKeys> {
  const derive = ({ key, id }: { key: string; id: string }) =>
    xmlKeys(Buffer.from(key, 'hex'), parseInt(id, 16), userId);
  const trk = derive(provisioning.transportKey);
  const ink = derive(provisioning.integrityKey);

  function signedRequest(clientReqUrl: string): Buffer {
    const keyIds = !provisioning.quirks['kms-request-without-key-ids'] && {
      transportKeyName: keyName(trk.keyId),
      signatureKeyName: keyName(ink.keyId),
    };
    const request = { userUri: userId, kmsUri: kms, time: new Date().toISOString(), clientReqUrl, ...keyIds };
    return writeKmsRequest(request, { ...ink, integrity: behaviour.at('key', ink.integrity, 'kmsRequest') });
  }

  async function ask(operation: string): Promise<KmsResponse> {
    const url = `http://${kms}/keymanagement/identity/v1/${operation}`;
    const body = provisioning.pics.pc_MCX_KMS_RequestSecurity ? signedRequest(url) : undefined;
    const headers = {
      Authorization: `Bearer ${accessToken}`,
      ...(body && { 'Content-Type': MediaType.kms }),
    };
    const response = await http.send({ method: 'POST', url, headers, body, proxy: httpProxy });
    return readKmsResponse(response.body, { trk, ink });
  }

  const init = await ask('init');
  const certificate = init.kind === 'init' ? init.certificate : fail('the KMS sent no certificate');
  const provision = await ask('keyprov');
  const keySets = provision.kind === 'keyProv' ? provision.keySets : [];
  const userKeys =
    keySets.find(({ userUri }) => userUri === userId) ?? fail(`the KMS sent no keys for ${userId}`);
  const problems = userKeyProblems(certificate, userKeys);
  return problems.length === 0 ? { certificate, userKeys } : fail(problems.join('; '));
}
