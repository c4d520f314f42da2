import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { scratchFile } from '../support/mcx';
import type { Manifest } from './chart';

const kinds = {
  v1: { secrets: 'Secret', configmaps: 'ConfigMap', services: 'Service', pods: 'Pod' },
  'apps/v1': { deployments: 'Deployment', statefulsets: 'StatefulSet' },
  'networking.k8s.io/v1': { networkpolicies: 'NetworkPolicy' },
};

/** As much of Kubernetes' API as Helm needs to look up one Secret. */
export async function startSecretStore(secret: Manifest) {
  const groups = Object.keys(kinds)
    .filter((groupVersion) => groupVersion !== 'v1')
    .map((groupVersion) => ({
      name: groupVersion.split('/')[0],
      versions: [{ groupVersion, version: 'v1' }],
    }));
  const answers: Record<string, object> = {
    '/version': { major: '1', minor: '33', gitVersion: 'v1.33.0' },
    '/api': { kind: 'APIVersions', versions: ['v1'] },
    '/apis': { kind: 'APIGroupList', groups },
    [`/api/v1/namespaces/default/secrets/${secret.metadata.name}`]: secret,
  };
  for (const [groupVersion, byName] of Object.entries(kinds)) {
    const resources = Object.entries(byName).map(([name, kind]) => ({
      name,
      kind,
      namespaced: true,
      verbs: ['get'],
    }));
    answers[`/${groupVersion === 'v1' ? 'api' : 'apis'}/${groupVersion}`] = {
      kind: 'APIResourceList',
      groupVersion,
      resources,
    };
  }
  const absent = { apiVersion: 'v1', kind: 'Status', status: 'Failure', reason: 'NotFound', code: 404 };
  const server = createServer(({ url = '' }, response) => {
    const answer = answers[url.replace(/\?.*/, '')];
    response
      .writeHead(answer ? 200 : 404, { 'Content-Type': 'application/json' })
      .end(JSON.stringify(answer ?? absent));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const config = {
    clusters: [
      { name: 'mock', cluster: { server: `http://127.0.0.1:${(server.address() as AddressInfo).port}` } },
    ],
    contexts: [{ name: 'mock', context: { cluster: 'mock' } }],
    'current-context': 'mock',
  };
  return { kubeconfig: scratchFile('kubeconfig', JSON.stringify(config)), close: () => void server.close() };
}
