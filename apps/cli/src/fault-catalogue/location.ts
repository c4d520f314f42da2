import { at, type Catalogue } from './entry';

const REPORT = 'location-info.location-info.Report';
const STATUS = 'mbms-usage.mcptt-mbms-usage-info.mbms-listening-status';

export const locationFaults: Catalogue = {
  'location-without-trigger-id': at('6.3.1.MCPTT', '3', REPORT),
  'location-without-report-id': at('6.3.2.MCPTT', '2', `${REPORT}.@ReportID`),
  'location-swapped-coordinates': at(
    '6.3.2.MCPTT',
    '2',
    `${REPORT}.CurrentLocation.CurrentCoordinate.latitude.threebytes`,
  ),
  'location-stale-cell': at('6.3.2.MCPTT', '6', `${REPORT}.CurrentLocation.CurrentServingEcgi.Ecgi`),
  'location-interval-ignored': at('6.3.1.MCPTT', '15', 'message'),
  'area-entry-ignored': at('5.9.MCPTT', '3', 'message'),
  'area-exit-ignored': at('5.10.MCPTT', '9', 'message'),
  'area-lock-ignored': at('5.9.MCPTT', '5', 'message'),
  'permitted-area-ignored': at('5.11.MCPTT', '4', 'message'),
  'mandatory-area-ignored': at('5.11.MCPTT', '11', 'message'),
  'group-area-ignored': at('6.6.3.MCPTT', '7', 'message'),
  'alert-area-ignored': at('6.6.4.MCPTT', '4', 'message'),
  'alert-area-alerts-again': at('6.6.4.MCPTT', '12', 'message'),

  'mbms-status-wrong-tmgi': at('6.4.1.MCPTT', '1', `${STATUS}.TMGI`),
  'mbms-status-without-session': at('6.4.1.MCPTT', '6', `${STATUS}.session-id`),
  'mbms-map-ignored': at('6.4.1.MCPTT', '6', 'message'),
  'mbms-speech-ignored': at('6.4.1.MCPTT', '8', 'user.speechHeard'),
  'mbms-floor-ignored': at('6.4.1.MCPTT', '10', 'message'),
  'mbms-unmap-ignored': at('6.4.1.MCPTT', '18', 'user.speechHeard'),
};
