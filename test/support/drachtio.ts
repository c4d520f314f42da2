import { engineAnswers, startServer } from './server-fixture';

const path = process.env.MCX_TEST_DRACHTIO ?? '';
const secret = 'drachtio-test-secret';

/** Debian has no package of the server, so its absence is no failure even in CI. */
export const drachtioIsGiven = async () => path !== '' || (await engineAnswers());

/** On loopback alone. The server's defaults bind every interface, and its image's entrypoint asks cloud metadata addresses. */
export async function startDrachtio() {
  const server = await startServer({
    image: 'drachtio/drachtio-server:latest',
    entrypoint: 'drachtio',
    hostNetwork: true,
    binary: { name: 'MCX_TEST_DRACHTIO', path, met: () => path !== '' },
    ports: ['admin', 'sip'],
    files: ({ address, ports, directory }) => ({
      [`${directory}/drachtio.xml`]: `<drachtio>
        <admin port="${ports.admin}" secret="${secret}">${address}</admin>
        <sip><contacts><contact>sip:${address}:${ports.sip};transport=udp,tcp</contact></contacts></sip>
        <logging><console/><loglevel>notice</loglevel></logging>
      </drachtio>`,
    }),
    args: ({ directory }) => ['--file', `${directory}/drachtio.xml`],
    ready: /Starting sofia event loop/,
  });
  const drachtio = { admin: `${server.host}:${server.ports.admin}`, secret };
  return { ...server, network: { sipPort: server.ports.sip, drachtio } };
}
