import { MediaType } from '@mcx/bodies';
import { absent, equalsIgnoringCase, only, optional, present, type Shape, single } from '@mcx/engine';
import { waivable } from '../standing';

const MULTIPART = 'multipart/mixed';

/** A part of these types that the message does not call for is a departure; other types are free. */
const unwantedParts: Shape = {
  sdp: absent(),
  'mcptt-info': absent(),
  'mcdata-info': absent(),
  'location-info': absent(),
  'resource-lists': absent(),
  'simple-filter': absent(),
  pidf: absent(),
  'poc-settings': absent(),
};

/** A body of signed XML and other parts, in any order. */
export const multipart = (parts: Shape): Shape => ({
  // Without signatures, one XML document may stand alone.
  'Content-Type': [
    present(),
    waivable('xml-signatures', single(only({ boundary: present() }, equalsIgnoringCase(MULTIPART)))),
  ],
  body: optional(),
  signatures: waivable('xml-signatures', single(present('TS 24.379 6.6.3.3.3'))),
  ...unwantedParts,
  ...parts,
});

export const sdpOnly = (sdp: Shape[string]): Shape => ({
  'Content-Type': equalsIgnoringCase(MediaType.sdp),
  sdp,
});

export const noBody: Shape = { 'Content-Type': absent() };
