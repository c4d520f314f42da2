import type { Service } from '@mcx/upper-tester';
import { type Identities, USER_PROFILE_INDEX } from './identities';
import type { Quirks } from './quirks';

/** XCAP selectors, relative to the root of the CMS or the GMS. */
export interface DocumentSelectors {
  readonly ueConfiguration: string;
  readonly userProfile: string;
  readonly serviceConfiguration: string;
  readonly group: string;
  readonly groupKeys: string;
  /** The collections that a client subscribes to, since it cannot know the documents' names. */
  readonly ueConfigurationFolders: readonly string[];
  readonly userProfileFolder: string;
}

export function documentSelectorsOf(ids: Identities, service: Service, quirks: Quirks): DocumentSelectors {
  const namePrefix = quirks['document-names-without-hyphen'] ? service : `${service}-`;
  const userFolder = `org.3gpp.${service}.ue-config/users/${ids.users.A}/`;
  const ueFolder = `${userFolder}${ids.ueId}/`;
  const userProfileFolder = `org.3gpp.${service}.user-profile/users/${ids.users.A}/`;
  return {
    ueConfiguration: `${ueFolder}${namePrefix}ue-configuration.xml`,
    userProfile: `${userProfileFolder}${namePrefix}user-profile-${USER_PROFILE_INDEX}.xml`,
    serviceConfiguration: `org.3gpp.${service}.service-config/global/service-config.xml`,
    group: `org.openmobilealliance.groups/global/byGroupID/${ids.groups.A}`,
    groupKeys:
      `org.3gpp.MCPTT-GKTP/global/byGroupID/${ids.groups.A}` +
      '/~~/group/list-service/mgktp:GKTPs?xmlns(mgktp=urn:3gpp:ns:mcpttGKTP:1.0)',
    ueConfigurationFolders: [ueFolder, userFolder],
    userProfileFolder,
  };
}
