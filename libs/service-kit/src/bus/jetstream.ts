import { type JetStreamManager, nanos, type NatsConnection, NatsError } from 'nats';
import { SetupError } from '../hosting/settings';
import type { RemoteBus } from './broker';

const ApiError = { noMessage: 10037, streamExists: 10058, wrongLastSequence: 10071 };

const is = (error: unknown, code: number): boolean =>
  error instanceof NatsError && error.api_error?.err_code === code;

export interface Entry {
  readonly data: Buffer;
  readonly revision: number;
}

/**
 * A stream that keeps the last message of each subject. Unlike the client's own key-value and object stores it
 * uses no consumers: every call is one request with a time limit, so none hangs when NATS restarts.
 * Keys are subjects, and a filter may end in `>`.
 */
export interface Bucket {
  get(key: string): Promise<Entry | undefined>;
  put(key: string, data: Uint8Array): Promise<void>;
  /** Gives the new revision, or undefined if the key is not at `revision`. 0 stands for an absent key. */
  replace(key: string, data: Uint8Array, revision: number): Promise<number | undefined>;
  keys(filter: string): Promise<string[]>;
  /** With a revision, a later value stays. */
  remove(filter: string, revision?: number): Promise<void>;
}

/** A change in what is stored, or under which key, needs a new one. */
const FORMAT_VERSION = 1;

export class JetStream {
  private agreed?: Bucket;

  constructor(
    private readonly connection: NatsConnection,
    private readonly bus: RemoteBus,
    private readonly replicas: number,
  ) {}

  bucket(title: string, maxAgeMs = 0): Bucket {
    const name = `MCX_${title.toUpperCase()}_V${FORMAT_VERSION}`;
    const prefix = `mcx.store.v${FORMAT_VERSION}.${title}.`;
    const client = this.connection.jetstream({ timeout: this.bus.livenessMs / 2 });
    let known: JetStreamManager['streams'] | undefined;
    // NATS may come back without its storage.
    this.bus.onDisconnect(() => (known = undefined));
    const streams = async (): Promise<JetStreamManager['streams']> => {
      if (!this.bus.connected) throw new Error('there is no connection to NATS');
      return (known ??= await this.ensureStream(name, prefix, maxAgeMs));
    };
    const publish = async (key: string, data: Uint8Array, lastSubjectSequence?: number): Promise<number> => {
      await streams();
      return (await client.publish(prefix + key, data, { expect: { lastSubjectSequence } })).seq;
    };
    const unless =
      (code: number) =>
      (error: unknown): undefined => {
        if (!is(error, code)) throw error;
      };
    return {
      async get(key) {
        const found = (await streams()).getMessage(name, { last_by_subj: prefix + key });
        const message = await found.catch(unless(ApiError.noMessage));
        return message && { data: Buffer.from(message.data), revision: message.seq };
      },
      put: async (key, data) => void (await publish(key, data)),
      replace: (key, data, revision) =>
        publish(key, data, revision).catch(unless(ApiError.wrongLastSequence)),
      async keys(filter) {
        const { state } = await (await streams()).info(name, { subjects_filter: prefix + filter });
        return Object.keys(state.subjects ?? {}).map((subject) => subject.slice(prefix.length));
      },
      async remove(filter, revision) {
        await (
          await streams()
        ).purge(name, { filter: prefix + filter, ...(revision && { seq: revision + 1 }) });
      },
    };
  }

  /** The value that the first process to ask has offered. */
  async agreeOn(key: string, candidate: () => Promise<string>): Promise<string> {
    const bucket = (this.agreed ??= this.bucket('keys'));
    for (;;) {
      const entry = await bucket.get(key);
      if (entry) return entry.data.toString();
      await bucket.replace(key, Buffer.from(await candidate()), 0);
    }
  }

  async check(): Promise<void> {
    if (this.connection.info?.jetstream !== true)
      throw new SetupError('NATS runs without JetStream; start nats-server with -js');
  }

  private async ensureStream(
    name: string,
    prefix: string,
    maxAgeMs: number,
  ): Promise<JetStreamManager['streams']> {
    await this.check();
    const { streams } = await this.connection.jetstreamManager({
      checkAPI: false,
      timeout: this.bus.livenessMs / 2,
    });
    const config = {
      subjects: [`${prefix}>`],
      max_msgs_per_subject: 1,
      max_age: nanos(maxAgeMs),
      duplicate_window: nanos(1000),
      num_replicas: this.replicas,
    };
    await streams
      .add({ name, ...config })
      .catch((error: Error) =>
        is(error, ApiError.streamExists) ? streams.update(name, config) : Promise.reject(error),
      );
    return streams;
  }
}
