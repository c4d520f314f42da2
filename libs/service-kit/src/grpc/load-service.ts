import type { ServiceDefinition } from '@grpc/grpc-js';

/**
 * A service from the texts of .proto files (`import text from './x.proto?raw'`), so the bundle needs no file.
 * Fields are camel case and have their defaults, but an absent `optional` one is left out. Enumerations are
 * names, 64-bit integers are numbers, and a `oneof` is a field that names the member which is set.
 */
export async function loadGrpcService(name: string, ...protos: string[]): Promise<ServiceDefinition> {
  // Slow to load, and most processes never need them.
  const [{ default: protobuf }, { default: loader }] = await Promise.all([
    import('protobufjs'),
    import('@grpc/proto-loader'),
  ]);
  const root = new protobuf.Root();
  for (const text of protos) protobuf.parse(text, root);
  const options = { longs: Number, enums: String, defaults: true, oneofs: true };
  const service = loader.fromJSON(root.toJSON(), options)[name];
  if (!service || 'format' in service) throw new Error(`there is no gRPC service ${name}`);
  return Object.fromEntries(
    Object.entries(service).map(([method, definition]) => [
      method,
      {
        ...definition,
        requestDeserialize: (bytes: Buffer) => plain(definition.requestDeserialize(bytes)),
        responseDeserialize: (bytes: Buffer) => plain(definition.responseDeserialize(bytes)),
      },
    ]),
  );
}

/** protobuf.js marks an `optional` field that is set with a twin, `_name`. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null || Buffer.isBuffer(value)) return value;
  const fields = Object.entries(value).filter(([key, child]) => key !== `_${String(child)}`);
  return Object.fromEntries(fields.map(([key, child]) => [key, plain(child)]));
}
