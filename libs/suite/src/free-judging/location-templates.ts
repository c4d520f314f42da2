import { MediaType } from '@mcx/bodies';
import { fieldAt, type Template } from '@mcx/engine';
import type { Context } from '../messages/context';
import { locationReport } from '../messages/sip/location';
import { listeningStatus } from '../messages/sip/mbms';

/** For a MESSAGE that is an MBMS listening status, or an MCPTT location report and nothing else. */
export function locationTemplate(context: Context): Template | undefined {
  const { fields } = context;
  if (fieldAt(fields, 'mbms-usage', 'mcptt-mbms-usage-info', 'mbms-listening-status'))
    return listeningStatus(context);
  const alone = !fieldAt(fields, 'mcptt-info') && !fieldAt(fields, 'mbms-usage');
  const reports = fieldAt(fields, 'location-info')?.value === MediaType.mcpttLocationInfo;
  return alone && reports ? locationReport(context) : undefined;
}
