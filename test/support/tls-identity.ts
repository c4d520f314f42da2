import { createLogger, Pki } from '@mcx/service-kit';
import { scratchFile } from './mcx';

/** PEM files for a server on 127.0.0.1, from the CA that the tests share. */
export async function loopbackIdentity() {
  const pki = await Pki.of({ stateDirectory: process.env.MCX_STATE_DIR!, logger: createLogger('silent') });
  const { cert, key } = await pki.serverIdentity('127.0.0.1');
  return {
    ca: scratchFile('ca.pem', pki.caCertificate),
    cert: scratchFile('cert.pem', cert),
    key: scratchFile('key.pem', key),
  };
}
