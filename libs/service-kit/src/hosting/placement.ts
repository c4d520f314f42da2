import { randomInt } from 'node:crypto';
import { type Config, isWildcard } from '@mcx/parameters';
import { type ServiceSettings, SetupError } from './settings';

type PlacementSettings = Pick<
  ServiceSettings,
  'MCX_BIND_ADDRESS' | 'MCX_ADVERTISE_ADDRESS' | 'MCX_PORT_RANGE' | 'MCX_BENCHES' | 'MCX_BENCH_KINDS'
>;

/** Where this process opens the listeners of benches. It knows better than the lab's one configuration. */
export class Placement {
  private cursor = randomInt(0x10000);

  constructor(private readonly settings: PlacementSettings = {}) {
    const { MCX_BIND_ADDRESS: bind, MCX_ADVERTISE_ADDRESS: advertise = bind } = settings;
    if (advertise && isWildcard(advertise))
      throw new SetupError(
        `no UE can reach ${advertise}; set MCX_ADVERTISE_ADDRESS to an address that it can`,
      );
  }

  /** The named benches that this replica serves; any, if undefined. */
  get benches(): readonly string[] | undefined {
    return this.settings.MCX_BENCHES;
  }

  /** Where devices have replicas of their own, the reference UE's benches stay off those. */
  takes(kind: 'named' | 'unnamed'): boolean {
    return ['all', kind].includes(this.settings.MCX_BENCH_KINDS ?? 'all');
  }

  applyTo(config: Config): Config {
    const { network } = config;
    const { MCX_BIND_ADDRESS: bind, MCX_ADVERTISE_ADDRESS: advertise = bind } = this.settings;
    return {
      ...config,
      network: { ...network, bind: bind ?? network.bind, advertise: advertise ?? network.advertise },
    };
  }

  /** For port 0, tries the ports of the range in turn, so that one just freed is the last to be used again. */
  async listen<T>(port: number, open: (port: number) => Promise<T>): Promise<T> {
    const range = this.settings.MCX_PORT_RANGE;
    if (port !== 0 || !range) return open(port);
    const size = range.last - range.first + 1;
    const start = this.cursor++;
    for (let tried = 0; tried < size; tried++) {
      try {
        return await open(range.first + ((start + tried) % size));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
        this.cursor++;
      }
    }
    throw new Error(`every port of MCX_PORT_RANGE (${range.first}-${range.last}) is in use`);
  }
}
