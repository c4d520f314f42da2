import { circle, type Coordinate, writeArea } from '@mcx/bodies';
import { AREA_RADIUS_METRES, type DocumentChanges, places } from '@mcx/contracts';
import { type Identities, USER_PROFILE_INDEX } from '@mcx/parameters';
import { fields } from '@mcx/service-kit';
import type { Service } from '@mcx/upper-tester';
import type { ElementFactory, XmlElement } from '@mcx/xml-security';

/** The approved suite hex-encodes these ProSe identifiers twice; here they have their 3 and 6 octets. */
const DISCOVERY_GROUP_ID = '123456';
export const USER_INFO_IDS = ['555555555555', '666666666666'] as const;

export interface Entry {
  readonly uri: string;
  readonly index?: number;
  readonly name?: string;
  readonly info?: 'UsePreConfigured' | 'UseCurrentlySelectedGroup';
  readonly anyExt?: XmlElement[];
}

/** What the user profiles of MCPTT and MCData have in common, each in its own namespace. */
export class UserProfileParts {
  constructor(private readonly el: ElementFactory) {}

  root(service: Service, { users }: Identities, content: XmlElement[]): XmlElement {
    const head = fields(this.el, {
      Status: true,
      ProfileName: `${service}-user-profile-${USER_PROFILE_INDEX}.xml`,
    });
    return this.el(`${service}-user-profile`, [...head, ...content], {
      'XUI-URI': /^sips?:/i.test(users.A) ? users.A : `sip:${users.A}`,
      'user-profile-index': USER_PROFILE_INDEX,
    });
  }

  entry(element: string, { uri, index, name, info, anyExt }: Entry): XmlElement {
    const content = fields(this.el, { 'uri-entry': uri, 'display-name': name, anyExt });
    return this.el(element, content, { 'entry-info': info, index });
  }

  list(element: string, ...entries: Entry[]): XmlElement {
    const content = entries.map((entry) => this.entry('entry', entry));
    return this.el(element, content);
  }

  proSeUser(element: string, index: 0 | 1): XmlElement {
    const ids = { DiscoveryGroupID: DISCOVERY_GROUP_ID, 'User-Info-ID': USER_INFO_IDS[index] };
    return this.el(element, fields(this.el, ids), { index });
  }

  /** Location criteria: entering one area, or leaving another. */
  movement(enter: Coordinate, exit: Coordinate): XmlElement[] {
    return fields(this.el, { EnterSpecificArea: [this.area(enter)], ExitSpecificArea: [this.area(exit)] });
  }

  functionalAliases({ functionalAlias }: Identities, { areaRules }: DocumentChanges = {}): XmlElement {
    const criteria = fields(this.el, {
      LocationCriteriaForActivation: this.movement(places.east, places.west),
      LocationCriteriaForDeactivation: this.movement(places.west, places.east),
      'manual-deactivation-not-allowed-if-location-criteria-met': areaRules === 'alias',
    });
    const anyExt = !areaRules || areaRules === 'alias' ? criteria : undefined;
    return this.list('FunctionalAliasList', { uri: functionalAlias, anyExt });
  }

  private area(centre: Coordinate): XmlElement {
    return writeArea(this.el, circle(centre, AREA_RADIUS_METRES), 'bare');
  }
}
