import { type Area, type Coordinate, DocumentReader, type McpttInfo, readAreas } from '@mcx/bodies';
import type { XmlElement } from '@mcx/xml-security';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { Affiliations, UserAffiliations } from '../services/affiliations';
import type { FunctionalAliases } from '../services/functional-aliases';
import { isTrue, search, searchText } from '../startup/xml-search';
import { within } from './geometry';

const reader = new DocumentReader('TS 23.032 5');
const areasIn = (elements: XmlElement[]): Area[] => elements.flatMap((element) => readAreas(reader, element));

interface Movement {
  readonly from: Coordinate;
  readonly to: Coordinate;
}

/** Aliases and affiliations that follow the UE's position (TS 24.379 9.2.1.7, 9A.2.1.4, 12.1.1.4). */
export class AreaRules {
  /** The aliases and groups that a rule has brought about, and that the user may not give up. */
  private readonly locked = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly aliases: FunctionalAliases,
    private readonly affiliations: Affiliations,
  ) {
    client.surroundings.follow(client.lifetime, async ({ position: from }, { position: to }) => {
      this.applyAliasCriteria({ from, to });
      await this.applyAffiliationRules({ from, to });
      await this.leaveGroupsOutOfArea(to);
    });
  }

  requireUnlocked(aliasOrGroup: string): void {
    if (this.locked.has(aliasOrGroup) && this.client.behaviour.at('heeds', true, 'manualRestriction'))
      fail(`the user profile keeps ${aliasOrGroup} while the UE is here`);
  }

  requirePermitted(group: string): void {
    const { documents, surroundings, behaviour } = this.client;
    const permitted = areasIn(search(documents.group(group), 'permitted-geographic-area'));
    if (
      permitted.length > 0 &&
      !within(permitted, surroundings.now.position) &&
      behaviour.at('heeds', true, 'permittedArea')
    )
      fail(`the UE is outside the permitted area of ${group}`);
  }

  /** Takes the notification of a group geographic area, if the message is one. */
  receive({ inGroupArea, associatedGroupId: group }: McpttInfo): void {
    const { lifetime, behaviour } = this.client;
    if (inGroupArea === undefined || group === undefined || !behaviour.at('heeds', true, 'groupArea')) return;
    lifetime.runAfterDrain(() => this.own.change(inGroupArea ? { add: [group] } : { remove: [group] }));
  }

  private get own(): UserAffiliations {
    return this.affiliations.of(this.client.userId);
  }

  private applyAliasCriteria(movement: Movement): void {
    const names = ['LocationCriteriaForActivation', 'LocationCriteriaForDeactivation'] as const;
    const lock = 'manual-deactivation-not-allowed-if-location-criteria-met';
    for (const { uri, wanted } of this.decide('FunctionalAliasList', names, lock, movement)) {
      if (wanted !== this.aliases.wants(uri)) this.aliases[wanted ? 'activate' : 'deactivate'](uri);
    }
  }

  private async applyAffiliationRules(movement: Movement): Promise<void> {
    const names = ['RulesForAffiliation', 'RulesForDeaffiliation'] as const;
    const lock = 'manual-deaffiliation-not-allowed-if-affiliation-rules-are-met';
    for (const { uri, wanted } of this.decide('MCPTTGroupInfo', names, lock, movement)) {
      if (wanted !== this.own.wants(uri)) await this.own.change(wanted ? { add: [uri] } : { remove: [uri] });
    }
  }

  private async leaveGroupsOutOfArea(position: Coordinate): Promise<void> {
    const { documents, behaviour } = this.client;
    const remove = documents.groups.filter((group) => {
      const mandatory = areasIn(search(documents.group(group), 'mandatory-geographic-area'));
      return this.own.wants(group) && mandatory.length > 0 && !within(mandatory, position);
    });
    if (remove.length > 0 && behaviour.at('heeds', true, 'mandatoryArea')) await this.own.change({ remove });
  }

  /** The entries of a list in the user profile whose criteria for taking up or giving up the movement meets. */
  private decide(
    list: string,
    [takeUp, giveUp]: readonly [string, string],
    lock: string,
    movement: Movement,
  ): { uri: string; wanted: boolean }[] {
    return this.client.documents.onNetworkEntries(list).flatMap((entry) => {
      const uri = searchText(entry, 'uri-entry');
      const wanted = this.meets(movement, entry, takeUp);
      if (uri === undefined || !(wanted || this.meets(movement, entry, giveUp))) return [];
      if (wanted && isTrue(searchText(entry, lock))) this.locked.add(uri);
      else this.locked.delete(uri);
      return [{ uri, wanted }];
    });
  }

  private meets({ from, to }: Movement, entry: XmlElement, criteria: string): boolean {
    const crosses = (name: string, inside: Coordinate, outside: Coordinate) =>
      areasIn(search(entry, criteria, name)).some(
        (area) => within([area], inside) && !within([area], outside),
      );
    const heeds = (what: 'areaEntry' | 'areaExit') => this.client.behaviour.at('heeds', true, what);
    return (
      (crosses('EnterSpecificArea', to, from) && heeds('areaEntry')) ||
      (crosses('ExitSpecificArea', from, to) && heeds('areaExit'))
    );
  }
}
