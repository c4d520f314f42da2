import { expect, it } from 'vitest';
import { loadGrpcService } from './load-service';

const proto = `syntax = "proto3"; package a.v1;
  service Echo { rpc Say(Words) returns (Words); }
  message Words { string first_word = 1; optional bool loud = 2; optional string tone = 3; bytes data = 4; }`;

it('reads messages as plain data, telling an absent optional field from a false one', async () => {
  const { Say } = await loadGrpcService('a.v1.Echo', proto);
  expect(Say.path).toBe('/a.v1.Echo/Say');
  const bytes = Say.requestSerialize({ loud: false, data: Buffer.from('x') });
  expect(Say.requestDeserialize(bytes)).toEqual({ firstWord: '', loud: false, data: Buffer.from('x') });
});

it('names a service that the file lacks', async () => {
  await expect(loadGrpcService('a.v1.Words', proto)).rejects.toThrow('no gRPC service a.v1.Words');
});
