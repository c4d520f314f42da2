import type { TestCase } from '../define-case';
import { mcpttConfiguration } from './mcptt/5.1';
import { groupCreationAndRegroup } from './mcptt/5.2';
import { groupAffiliation } from './mcptt/5.3';
import { preEstablishedSession } from './mcptt/5.4';
import { cskDownload } from './mcptt/5.6';
import { functionalAlias } from './mcptt/5.8';
import { aliasByLocation } from './mcptt/5.9';
import { affiliationByProfileRules } from './mcptt/5.10';
import { affiliationByGroupRules } from './mcptt/5.11';
import { groupCallOriginated } from './mcptt/6.1.1.1';
import { groupCallTerminated } from './mcptt/6.1.1.2';
import { manualGroupCallOriginated } from './mcptt/6.1.1.3';
import { manualGroupCallTerminated } from './mcptt/6.1.1.4';
import { sessionGroupCallOriginated } from './mcptt/6.1.1.5';
import { sessionGroupCallTerminated } from './mcptt/6.1.1.6';
import { sessionManualGroupCallTerminated } from './mcptt/6.1.1.7';
import { broadcastCallOriginated } from './mcptt/6.1.1.8';
import { broadcastCallTerminated } from './mcptt/6.1.1.9';
import { temporaryGroupBroadcast } from './mcptt/6.1.1.10';
import { emergencyGroupCallOriginated } from './mcptt/6.1.1.11';
import { emergencyGroupCallTerminated } from './mcptt/6.1.1.12';
import { imminentPerilGroupCallOriginated } from './mcptt/6.1.1.13';
import { imminentPerilGroupCallTerminated } from './mcptt/6.1.1.14';
import { emergencyAlertOriginated } from './mcptt/6.1.1.15';
import { emergencyAlertTerminated } from './mcptt/6.1.1.16';
import { sessionBroadcastOriginated } from './mcptt/6.1.1.17';
import { sessionBroadcastTerminated } from './mcptt/6.1.1.18';
import { groupCallWithAlias } from './mcptt/6.1.1.19';
import { multiTalkerCall } from './mcptt/6.1.1.20';
import { groupCallWithoutImplicitFloor } from './mcptt/6.1.1.21';
import { preconfiguredGroupUseOnly } from './mcptt/6.1.1.22';
import { sessionChatCalls } from './mcptt/6.1.2.2';
import { emergencyChatCallOriginated } from './mcptt/6.1.2.7';
import { emergencyChatCallTerminated } from './mcptt/6.1.2.8';
import { imminentPerilChatCallOriginated } from './mcptt/6.1.2.9';
import { imminentPerilChatCallTerminated } from './mcptt/6.1.2.10';
import { chatCallUpgradedByClient } from './mcptt/6.1.2.11';
import { chatCallUpgradedByServer } from './mcptt/6.1.2.12';
import { chatCallWithAlias } from './mcptt/6.1.2.13';
import { conferenceEvents } from './mcptt/6.1.3.1';
import { remoteGroupCallOriginated } from './mcptt/6.1.5.1';
import { remoteGroupCallTerminated } from './mcptt/6.1.5.2';
import { privateCallOriginated } from './mcptt/6.2.1';
import { privateCallTerminated } from './mcptt/6.2.2';
import { privateCallWithoutFloorOriginated } from './mcptt/6.2.3';
import { privateCallWithoutFloorTerminated } from './mcptt/6.2.4';
import { emergencyPrivateCallOriginated } from './mcptt/6.2.5';
import { emergencyPrivateCallTerminated } from './mcptt/6.2.6';
import { manualPrivateCallOriginated } from './mcptt/6.2.7';
import { manualPrivateCallTerminated } from './mcptt/6.2.8';
import { sessionPrivateCallOriginated } from './mcptt/6.2.9';
import { sessionPrivateCallTerminated } from './mcptt/6.2.10';
import { sessionManualPrivateCallTerminated } from './mcptt/6.2.11';
import { callBackOriginated } from './mcptt/6.2.12';
import { callBackTerminated } from './mcptt/6.2.13';
import { remoteAmbientListeningOriginated } from './mcptt/6.2.14';
import { remoteAmbientListeningTerminated } from './mcptt/6.2.15';
import { localAmbientListeningOriginated } from './mcptt/6.2.16';
import { localAmbientListeningTerminated } from './mcptt/6.2.17';
import { triggeredLocationReport } from './mcptt/6.3.1';
import { requestedLocationReport } from './mcptt/6.3.2';
import { callOverMbms } from './mcptt/6.4.1';
import { preconfiguredRegroup } from './mcptt/6.5';
import { groupGeographicArea } from './mcptt/6.6.3';
import { emergencyAlertArea } from './mcptt/6.6.4';
import { offNetworkCases } from './off-network';
import { mcdataConfiguration } from './mcdata/5.1';
import { oneToOneShortData } from './mcdata/6.1.1';
import { groupShortDataOriginated } from './mcdata/6.1.3';
import { groupShortDataTerminated } from './mcdata/6.1.4';

/** In the order of their clauses: TS 37.579-2, then TS 37.579-7. */
export const allCases: readonly TestCase[] = [
  mcpttConfiguration,
  groupCreationAndRegroup,
  groupAffiliation,
  preEstablishedSession,
  cskDownload,
  functionalAlias,
  aliasByLocation,
  affiliationByProfileRules,
  affiliationByGroupRules,
  groupCallOriginated,
  groupCallTerminated,
  manualGroupCallOriginated,
  manualGroupCallTerminated,
  sessionGroupCallOriginated,
  sessionGroupCallTerminated,
  sessionManualGroupCallTerminated,
  broadcastCallOriginated,
  broadcastCallTerminated,
  temporaryGroupBroadcast,
  emergencyGroupCallOriginated,
  emergencyGroupCallTerminated,
  imminentPerilGroupCallOriginated,
  imminentPerilGroupCallTerminated,
  emergencyAlertOriginated,
  emergencyAlertTerminated,
  sessionBroadcastOriginated,
  sessionBroadcastTerminated,
  groupCallWithAlias,
  multiTalkerCall,
  groupCallWithoutImplicitFloor,
  preconfiguredGroupUseOnly,
  sessionChatCalls,
  emergencyChatCallOriginated,
  emergencyChatCallTerminated,
  imminentPerilChatCallOriginated,
  imminentPerilChatCallTerminated,
  chatCallUpgradedByClient,
  chatCallUpgradedByServer,
  chatCallWithAlias,
  conferenceEvents,
  remoteGroupCallOriginated,
  remoteGroupCallTerminated,
  privateCallOriginated,
  privateCallTerminated,
  privateCallWithoutFloorOriginated,
  privateCallWithoutFloorTerminated,
  emergencyPrivateCallOriginated,
  emergencyPrivateCallTerminated,
  manualPrivateCallOriginated,
  manualPrivateCallTerminated,
  sessionPrivateCallOriginated,
  sessionPrivateCallTerminated,
  sessionManualPrivateCallTerminated,
  callBackOriginated,
  callBackTerminated,
  remoteAmbientListeningOriginated,
  remoteAmbientListeningTerminated,
  localAmbientListeningOriginated,
  localAmbientListeningTerminated,
  triggeredLocationReport,
  requestedLocationReport,
  callOverMbms,
  preconfiguredRegroup,
  groupGeographicArea,
  emergencyAlertArea,
  ...offNetworkCases,
  mcdataConfiguration,
  oneToOneShortData,
  groupShortDataOriginated,
  groupShortDataTerminated,
];
