import type { TestCase } from '../../define-case';
import { offNetworkGroupCallOriginated } from './7.1.1';
import { offNetworkGroupCallTerminated } from './7.1.2';
import { offNetworkGroupCallProbed } from './7.1.3';
import { offNetworkGroupCallConfirmed } from './7.1.4';
import { offNetworkGroupCallUnconfirmed } from './7.1.5';
import { offNetworkGroupCallsMerged } from './7.1.6';
import { offNetworkPriorityCallsOriginated } from './7.1.7';
import { offNetworkPriorityCallsTerminated } from './7.1.8';
import { offNetworkAlertOriginated } from './7.1.9';
import { offNetworkAlertTerminated } from './7.1.10';
import { offNetworkBroadcastOriginated } from './7.1.11';
import { offNetworkBroadcastTerminated } from './7.1.12';
import { offNetworkBroadcastAcknowledged } from './7.1.13';
import { offNetworkPrivateCallOriginated } from './7.2.1';
import { offNetworkPrivateCallTerminated } from './7.2.2';
import { offNetworkPrivateUpgradeFailed } from './7.2.3';
import { offNetworkManualCallOriginated } from './7.2.4';
import { offNetworkManualCallTerminated } from './7.2.5';

export const offNetworkCases: readonly TestCase[] = [
  offNetworkGroupCallOriginated,
  offNetworkGroupCallTerminated,
  offNetworkGroupCallProbed,
  offNetworkGroupCallConfirmed,
  offNetworkGroupCallUnconfirmed,
  offNetworkGroupCallsMerged,
  offNetworkPriorityCallsOriginated,
  offNetworkPriorityCallsTerminated,
  offNetworkAlertOriginated,
  offNetworkAlertTerminated,
  offNetworkBroadcastOriginated,
  offNetworkBroadcastTerminated,
  offNetworkBroadcastAcknowledged,
  offNetworkPrivateCallOriginated,
  offNetworkPrivateCallTerminated,
  offNetworkPrivateUpgradeFailed,
  offNetworkManualCallOriginated,
  offNetworkManualCallTerminated,
];
