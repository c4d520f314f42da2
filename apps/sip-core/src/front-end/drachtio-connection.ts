import type { DrachtioConfig } from '@mcx/parameters';
import { reasonOf } from '@mcx/service-kit';
import { type Endpoint, hostPort } from '@mcx/wire';
import type { Confirmation, RequestHandler, SrfClient } from './drachtio-srf';

const REPLY_LIMIT_S = 10;

/** All that the server hands over outside a dialog. */
const METHODS = ['register', 'invite', 'message', 'options', 'info', 'notify', 'subscribe', 'publish'];

/** A server deals new requests out among its applications in turn, so it can serve only one bench. */
const taken = new Set<string>();

/** A bench's connection to the admin port of a drachtio-server. It is never made again once it is lost. */
export class DrachtioConnection {
  onRequest?: RequestHandler;
  onLost?: (error: Error) => void;
  private isUp = true;
  /** Rejects when the connection ends, for whatever reason. */
  private readonly ended: Promise<never>;

  private constructor(
    readonly client: SrfClient,
    private readonly admin: string,
  ) {
    this.ended = new Promise((_, reject) => {
      const end = (reason: string): void => reject(this.failure(reason));
      client.on('error', (error: NodeJS.ErrnoException) =>
        end(`cannot be reached: ${error.code ?? error.message}`),
      );
      client.on('close', () => end('closed the connection'));
    });
    this.ended.catch((error: Error) => {
      this.isUp = false;
      this.onLost?.(error);
    });
    const handOver: RequestHandler = (request, response) => this.onRequest?.(request, response);
    // The first takes every request; the others only ask the server for their methods.
    client.use(handOver);
    for (const method of METHODS) client.use(method, handOver);
  }

  /** @param sip where the UE will be told that the server is */
  static async open({ admin, secret }: DrachtioConfig, sip: Endpoint): Promise<DrachtioConnection> {
    const { newClient } = await import('./drachtio-srf');
    const connection = new DrachtioConnection(newClient(), admin);
    if (taken.has(admin)) throw connection.failure('is in use by another bench, and can serve only one');
    taken.add(admin);
    try {
      connection.checkListeners(await connection.logIn(secret), sip);
      // The package does not say when the server has noted the methods.
      await connection.roundTrip();
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /**
   * Has the server send a message. `onSent` runs before anything that the server reports later, such as the
   * UE's answer, which a promise would not ensure.
   */
  command<Sent>(
    what: string,
    give: (confirm: Confirmation<Sent>) => void,
    onSent: (sent: Sent) => void,
  ): Promise<void> {
    return this.reply((resolve, reject) =>
      give((error, sent) => {
        if (error) return reject(this.failure(`did not send ${what}: ${reasonOf(error)}`));
        try {
          if (sent) onSent(sent);
          resolve();
        } catch (cause) {
          reject(this.failure(`sent ${what} in a form that cannot be read: ${reasonOf(cause)}`));
        }
      }),
    );
  }

  /** Waits for the server to let go, so that the next bench gets every request. */
  async close(): Promise<void> {
    this.onRequest = this.onLost = undefined;
    if (this.isUp) await this.reply(() => this.client.disconnect()).catch(() => undefined);
    taken.delete(this.admin);
  }

  /** Gives the server's listeners, such as `udp/127.0.0.1:5060`. */
  private logIn(secret: string): Promise<string[]> {
    const [, host = '', port] = /^\[?(.*?)\]?:(\d+)$/.exec(this.admin) ?? [];
    return this.reply((resolve, reject) => {
      this.client.on('connect', (error: Error | null, listeners = '') =>
        error
          ? reject(this.failure('refused network.drachtio.secret'))
          : resolve(String(listeners).split(',')),
      );
      this.client.connect({ host, port: Number(port), secret, reconnect: { maxAttempts: 1 } });
    });
  }

  private checkListeners(listeners: readonly string[], sip: Endpoint): void {
    const missing = ['udp', 'tcp']
      .map((transport) => `${transport}/${hostPort(sip)}`)
      .filter((each) => !listeners.includes(each));
    if (missing.length === 0) return;
    const wanted = `${missing.join(' or ')} (network.advertise and network.sipPort)`;
    throw this.failure(`does not listen on ${wanted}, but on ${listeners.join(', ')}`);
  }

  /** The server takes commands in order. One that sends nothing is a request in a dialog that does not exist. */
  roundTrip(): Promise<void> {
    return this.reply((resolve) =>
      this.client.request('sip:placeholder', { method: 'OPTIONS', stackDialogId: 'none' }, () => resolve()),
    );
  }

  private async reply<T = void>(
    ask: (resolve: (value: T) => void, reject: (error: Error) => void) => void,
  ): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    try {
      if (!this.isUp) return await this.ended;
      return await new Promise<T>((resolve, reject) => {
        timer = setTimeout(
          () => reject(this.failure(`did not answer within ${REPLY_LIMIT_S} s`)),
          REPLY_LIMIT_S * 1000,
        );
        this.ended.catch(reject);
        ask(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  private failure(reason: string): Error {
    return new Error(`drachtio-server at ${this.admin} ${reason}`);
  }
}
