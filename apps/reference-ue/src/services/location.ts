import {
  type ClearPart,
  type LocationConfiguration,
  MediaType,
  readLocationConfiguration,
  type Service,
  writeLocationReport,
} from '@mcx/bodies';
import { child } from '@mcx/xml-security';
import type { ReceivedParts } from '../security/protected-link';

/** The UE does not move. */
const POSITION = { latitude: 43.616, longitude: 7.055 };

/** What the server wants to know of the UE's location (TS 24.379 13.3). */
export class Location {
  private configuration?: LocationConfiguration;

  constructor(private readonly service: Service) {}

  /** Takes the configuration, if the message has one. */
  configure(parts: ReceivedParts): void {
    const root = parts.xml(MediaType[`${this.service}LocationInfo`]);
    if (root && child(root, 'Configuration'))
      this.configuration = readLocationConfiguration(root, this.service);
  }

  emergencyReport(): ClearPart {
    const wanted = this.configuration?.emergency?.items.includes('GeographicalCoordinate');
    const xml = writeLocationReport(
      { type: 'Emergency', coordinate: wanted ? POSITION : undefined },
      this.service,
    );
    return { type: MediaType[`${this.service}LocationInfo`], xml };
  }
}
