import { callServiceFaults } from './call-services';
import { callFaults } from './calls';
import { locationFaults } from './location';
import { mediaPlaneFaults } from './media-plane';
import { offNetworkFaults } from './off-network';
import { serviceFaults } from './services';
import { startUpFaults } from './start-up';
import type { Catalogue } from './entry';

/** Where each of the reference UE's faults is caught. It lives here because the UE knows nothing of cases. */
export const faultCatalogue: Catalogue = {
  ...startUpFaults,
  ...callFaults,
  ...callServiceFaults,
  ...mediaPlaneFaults,
  ...locationFaults,
  ...offNetworkFaults,
  ...serviceFaults,
};
