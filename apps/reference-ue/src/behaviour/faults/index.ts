import { callServiceFaults } from './call-services';
import { callFaults } from './calls';
import { floorFaults } from './floor';
import { offNetworkFaults } from './off-network';
import { locationFaults } from './location';
import { serviceFaults } from './services';
import { startupFaults } from './startup';

export const faults = {
  ...startupFaults,
  ...callFaults,
  ...callServiceFaults,
  ...floorFaults,
  ...locationFaults,
  ...offNetworkFaults,
  ...serviceFaults,
};

export type FaultName = keyof typeof faults;
