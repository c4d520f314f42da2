// The least that can stand behind `network.radio`: it prints each primitive and confirms it.
// Usage: node radio-simulator.js [--port 50061] [--ran eutra-fdd|eutra-tdd|nr]
import console from 'node:console';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import grpc from '@grpc/grpc-js';
import loader from '@grpc/proto-loader';

const { values: options } = parseArgs({
  options: { port: { type: 'string', default: '50061' }, ran: { type: 'string', default: 'eutra-fdd' } },
});
const proto = fileURLToPath(new URL('../libs/contracts/proto/mcx/ipcan/v1/ipcan.proto', import.meta.url));
const definition = loader.loadSync(proto, { enums: String, oneofs: true, arrays: true });

const MCX_PDU_SESSION_ID = 5;

/** A real simulator drives its cell here, and returns once the procedure is over. */
function execute(primitive, content) {
  if (primitive === 'init') return { ranType: `RAN_TYPE_${options.ran.toUpperCase().replace('-', '_')}` };
  const sessions = { initialRegistrationNr: content.pduSessions, explicitMcxRegistrationNr: [content] }[
    primitive
  ];
  const bringsUpMcx = sessions?.some(({ type }) => type === 'PDN_TYPE_MCX');
  return bringsUpMcx ? { pduSessionEstReqInd: { pduSessionId: MCX_PDU_SESSION_ID } } : {};
}

const server = new grpc.Server();
server.addService(definition['mcx.ipcan.v1.RadioSimulator'], {
  Execute({ request }, confirm) {
    const { primitive, [primitive]: content } = request;
    console.log(primitive, JSON.stringify(content));
    confirm(null, execute(primitive, content));
  },
  ConfigureSrtp({ request }, confirm) {
    // The master keys stay out of the log.
    const shown = request.connections.map(({ local, config }) => ({
      port: local.port,
      mki: config?.mki.toString('hex'),
    }));
    console.log('srtp', JSON.stringify(shown));
    confirm(null, {});
  },
});
server.bindAsync(`127.0.0.1:${options.port}`, grpc.ServerCredentials.createInsecure(), (error, port) => {
  if (error) throw error;
  console.log(`ready on 127.0.0.1:${port}`);
});
