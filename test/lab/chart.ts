import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import { scratch, scratchFile } from '../support/mcx';
import { goTool, repositoryRoot } from '../support/prerequisites';

export const helmTool = goTool('helm');
export const chartFolder = join(repositoryRoot, 'charts/mcx-testbed');

export type Manifest = ReturnType<typeof parse>;

export const exampleValues = (name: string) =>
  parse(readFileSync(join(repositoryRoot, `deploy/values-${name}.yaml`), 'utf8'));

/** With an empty home and environment, so that it knows of no cluster but one that `args` name. */
export const helm = (args: string[], values: object = {}) =>
  new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) =>
    execFile(
      helmTool.path,
      [...args, chartFolder, '--values', scratchFile('values.json', JSON.stringify(values))],
      { env: { HOME: scratch() }, maxBuffer: 1 << 26 },
      (error, stdout, stderr) => resolve({ failed: error !== null, stdout, stderr }),
    ),
  );

export async function render(values: object = {}, args = ['lab']) {
  const { failed, stdout: text, stderr } = await helm(['template', ...args], values);
  if (failed) throw new Error(stderr);
  const manifests: Manifest[] = parseAllDocuments(text)
    .map((document) => document.toJS())
    .filter(Boolean);
  const ofKind = (...kinds: string[]) => manifests.filter(({ kind }) => kinds.includes(kind));
  const named = (kind: string, name: string) => ofKind(kind).find(({ metadata }) => metadata.name === name);

  /** The keys of a Secret or a ConfigMap, as a pod gets them. */
  const contentOf = (kind: string, name: string): Record<string, string> =>
    Object.fromEntries(
      Object.entries<string>(named(kind, name).data).map(([key, value]) => [
        key,
        kind === 'Secret' ? Buffer.from(value, 'base64').toString() : value,
      ]),
    );

  const pods = ofKind('Deployment', 'StatefulSet', 'Pod').map((workload) => {
    const { metadata, spec } = workload.spec.template ?? workload;
    const [container] = spec.containers;
    return { workload, name: workload.metadata.name as string, labels: metadata.labels, spec, container };
  });
  return { text, manifests, ofKind, named, contentOf, pods };
}

export type Release = Awaited<ReturnType<typeof render>>;
export type Pod = Release['pods'][number];

/** A label selector, with the operators that the chart uses. */
export const selects = ({ matchLabels = {}, matchExpressions = [] }: Manifest, { labels }: Pod) =>
  Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
  (matchExpressions as Manifest[]).every(({ key, operator, values }) =>
    operator === 'Exists' ? key in labels : operator === 'In' && values.includes(labels[key]),
  );

export const portOf = ({ container }: Pod, name: string): number | undefined =>
  container.ports?.find((port: Manifest) => port.name === name)?.containerPort;
