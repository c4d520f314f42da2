import { MediaType } from '@mcx/bodies';
import type { MediaControlType } from '@mcx/media-control';
import type { Hooks, Stimulus } from '../behaviour';
import { eachElement, editValue, inXml, withoutElement, type XmlEdit } from '../edits';
import { fault } from './fault';

const ignoring = (stimulus: Stimulus): Hooks => ({
  heeds: (heeded, actual) => heeded && actual !== stimulus,
});
const notKnowing = (type: MediaControlType): Hooks => ({
  floorReceived: (message) => (message.type === type ? { ...message, type: 'unknown' } : message),
});
const inReport = (edit: XmlEdit): Hooks => inXml('MESSAGE', MediaType.mcpttLocationInfo, edit);
const inStatus = (edit: XmlEdit): Hooks => inXml('MESSAGE', MediaType.mbmsUsage, edit);

export const locationFaults = {
  'location-without-trigger-id': fault(
    'A triggered location report does not name its triggers',
    inReport(withoutElement('TriggerId')),
  ),
  'location-without-report-id': fault(
    'A requested location report does not repeat the ID of the request',
    inReport(
      eachElement('Report', (report) => ({
        ...report,
        attributes: report.attributes.filter(({ name }) => name !== 'ReportID'),
      })),
    ),
  ),
  'location-swapped-coordinates': fault('Latitude and longitude are reported in place of each other', {
    ...inReport(
      eachElement('CurrentCoordinate', (point) => ({
        ...point,
        children: point.children.map((code, index) => ({
          ...code,
          children: point.children[1 - index]?.children ?? [],
        })),
      })),
    ),
  }),
  'location-stale-cell': fault('A change of cell goes unnoticed', {
    action: (action) => (action.action === 'changeCell' ? undefined : action),
  }),
  'location-interval-ignored': fault(
    'A trigger is reported within the minimum interval',
    ignoring('reportInterval'),
  ),
  'area-entry-ignored': fault('Entering an area of the user profile changes nothing', ignoring('areaEntry')),
  'area-exit-ignored': fault('Leaving an area of the user profile changes nothing', ignoring('areaExit')),
  'area-lock-ignored': fault(
    'The user can give up an alias or a group that the user profile keeps in an area',
    ignoring('manualRestriction'),
  ),
  'permitted-area-ignored': fault(
    "The user can affiliate outside a group's permitted area",
    ignoring('permittedArea'),
  ),
  'mandatory-area-ignored': fault(
    "The user stays affiliated outside a group's mandatory area",
    ignoring('mandatoryArea'),
  ),
  'group-area-ignored': fault(
    'The notification of a group geographic area changes no affiliation',
    ignoring('groupArea'),
  ),
  'alert-area-ignored': fault(
    'The notification of an emergency alert area raises no alert',
    ignoring('alertArea'),
  ),
  'alert-area-alerts-again': fault(
    'An emergency alert area raises an alert although the user is in emergency state',
    ignoring('emergencyState'),
  ),

  'mbms-status-wrong-tmgi': fault(
    'The listening status has only the service ID of the TMGI',
    inStatus(editValue('TMGI', (tmgi) => tmgi.slice(0, 6))),
  ),
  'mbms-status-without-session': fault(
    'The listening status for a call does not name its session',
    inStatus(withoutElement('session-id')),
  ),
  'mbms-map-ignored': fault('Map Group To Bearer is not understood', notKnowing('mapGroupToBearer')),
  'mbms-unmap-ignored': fault('Unmap Group To Bearer is not understood', notKnowing('unmapGroupToBearer')),
  'mbms-speech-ignored': fault('Speech on an MBMS bearer is not played', ignoring('bearerSpeech')),
  'mbms-floor-ignored': fault('Floor control on an MBMS bearer is discarded', ignoring('bearerFloorControl')),
};
