import { MediaType } from '@mcx/bodies';
import type { MediaControlFields } from '@mcx/media-control';
import { captureOf, type CaseRecord } from '@mcx/report';
import type { Judgement } from '@mcx/suite';
import { beforeAll, describe, expect, it } from 'vitest';
import { packetiser, pcap, withoutSrtcp } from '../support/captures';
import { scratchFile } from '../support/mcx';
import { describeWith, sharedPath, tool } from '../support/prerequisites';
import { checkedMessages, recordedRun } from '../support/recorded-run';
import { documentsOf, type SentDocument } from '../support/run-documents';
import { validate } from '../support/schemas';
import { MALFORMED, tshark } from '../support/tshark';

/** Where 3GPP prescribes what an IETF schema forbids. */
function isUnavoidable({ type, form }: SentDocument, error: string) {
  // The tuple's id is a client ID or an encrypted URI, and neither is an xs:ID.
  if (type === MediaType.pidf) return /tuple', attribute 'id'.*xs:ID/.test(error);
  // The root of a resource list has no wildcard.
  const encryptedList = type === MediaType.resourceLists && form === 'as sent';
  return encryptedList && error.includes("EncryptedData': This element is not expected");
}

const errorsOf = (document: SentDocument) =>
  validate(document.bytes).filter((error) => !isUnavoidable(document, error));

const hasError = ({ findings }: Judgement) => findings.some(({ severity }) => severity === 'error');

/** Our reading of each field that tshark has a name for. */
const FLOOR_FIELDS: Record<string, (fields: MediaControlFields) => unknown> = {
  'rtcp.app_data.mcptt.priority': (fields) => fields.floorPriority,
  'rtcp.app_data.mcptt.duration': (fields) => fields.duration,
  'rtcp.app_data.mcptt.floor_ind': (fields) => fields.floorIndicator,
  'rtcp.app_data.mcptt.user_id': (fields) => fields.userId,
  'rtcp.app_data.mcptt.rtcp': (fields) => fields.ssrc,
  'rtcp.app_data.mcptt.source': (fields) => fields.source,
  'rtcp.app_data.mcptt.msg_type': (fields) => fields.messageType,
  'rtcp.app_data.mcptt.msg_seq_num': (fields) => fields.sequenceNumber,
  'rtcp.app_data.mcptt.perm_to_req_floor': (fields) => fields.permissionToRequest,
  'rtcp.app_data.mcptt.queue_pos_inf': (fields) => fields.queueInfo?.position,
  'rtcp.mcptt.granted_partys_id': (fields) => fields.grantedPartyId,
  'rtcp.mcptt.rej_phrase': (fields) => fields.rejectCause?.phrase,
};

const TSHARK_FIELDS = [
  'rtcp.app.name',
  'rtcp.app.subtype',
  'http.request.uri',
  'http.response.code',
  'sip.CSeq',
];

describeWith([sharedPath('spec/xsd'), tool('tshark')], 'the traffic of a run of the whole suite', () => {
  const runs = new Map<string, CaseRecord>();

  beforeAll(async () => {
    for (const record of await recordedRun('all')) runs.set(record.id, record);
    const [overTcp] = await recordedRun(['6.1.1.2.MCPTT'], { variations: ['tcp'] });
    runs.set('6.1.1.2.MCPTT over TCP', overTcp);
    expect([...runs].filter(([, { outcome }]) => outcome.verdict !== 'pass').map(([id]) => id)).toEqual([]);
  }, 900_000);

  it('holds only XML that is valid, as sent and after decryption', () => {
    const documents = [...runs].flatMap(([id, { events }]) =>
      events.flatMap(documentsOf).map((document) => ({ id, ...document })),
    );
    const faults = documents.flatMap((document) =>
      [...errorsOf(document), ...(document.sealed ?? []).map((path) => `${path} is not decrypted`)].map(
        (error) => `${document.direction} ${document.type} ${document.form}: ${error}`,
      ),
    );
    expect(documents.map(({ direction, type, form }) => `${direction} ${type} ${form}`)).toEqual(
      expect.arrayContaining([
        `fromUe ${MediaType.resourceLists} decrypted`,
        `fromUe ${MediaType.signatures} as sent`,
        `toUe ${MediaType.pidf} decrypted`,
        'toUe application/vnd.oma.poc.groups+xml as sent',
      ]),
    );
    expect([...new Set(faults)]).toEqual([]);
  });

  it('gives mcx check nothing to object to, in any case', async () => {
    for (const [id, { events }] of runs) {
      const messages = await checkedMessages(captureOf(events).bytes);
      expect(
        messages.map(({ kind }) => kind),
        id,
      ).toContainEqual(id.startsWith('7.') ? expect.stringMatching(/^(GROUP|PRIVATE) /) : 'REGISTER');
      expect(messages.filter(hasError), id).toEqual([]);
    }
  });

  it('gives it nothing either when the capture starts anywhere in a call', async () => {
    const file = scratchFile('capture.pcapng', captureOf(runs.get('6.1.1.2.MCPTT')!.events).bytes);
    const traffic = withoutSrtcp(file).filter(({ payload }) =>
      /SIP\/2\.0|MCPT/.test(payload.toString('latin1')),
    );
    expect(traffic.length).toBeGreaterThan(50);
    for (let first = 0; first < traffic.length; first += 3) {
      const messages = await checkedMessages(pcap(traffic.slice(first, first + 30).flatMap(packetiser())));
      expect(messages.filter(hasError), `from packet ${first}`).toEqual([]);
    }
  });

  describe.each([
    ['6.1.1.1.MCPTT', ['MCPT']],
    ['6.1.1.20.MCPTT', ['MCPT']],
    ['6.1.1.5.MCPTT', ['MCPC', 'MCPT']],
    ['6.1.1.MCData', []],
    ['6.1.1.2.MCPTT over TCP', ['MCPT']],
  ])('in the capture of %s, tshark', (id, protocols) => {
    function read() {
      const { events } = runs.get(id)!;
      const { bytes, frames } = captureOf(events);
      const file = scratchFile('capture.pcapng', bytes);
      const rows = tshark(file, { fields: [...TSHARK_FIELDS, ...Object.keys(FLOOR_FIELDS)] });
      const control = events
        .filter((event) => event.kind === 'mediaControl')
        .map(({ message, transit }) => ({ ...message, frame: frames.get(transit.packetId)! }));
      // Wireshark 4.0 skips two spare octets in List of SSRCs, where TS 24.380 table 8.2.3.18-1 has one.
      const misread = control.filter(({ type, fields }) => type === 'floorTaken' && fields.ssrcs);
      return { events, frames, file, rows, control, misread };
    }
    let capture: ReturnType<typeof read>;
    beforeAll(() => void (capture = read()));

    it('finds nothing malformed', () => {
      const excused = capture.misread.map(({ frame }) => frame);
      expect(
        tshark(capture.file, { filter: MALFORMED }).filter(({ frame }) => !excused.includes(frame)),
      ).toEqual([]);
    });

    it('reads the same floor fields', () => {
      const { rows, control, misread } = capture;
      expect([...new Set(control.map(({ name }) => name))].sort()).toEqual(protocols);
      for (const { frame, name, subtype, fields } of control.filter((each) => !misread.includes(each))) {
        const ours = Object.entries(name === 'MCPT' ? FLOOR_FIELDS : {}).map(([field, valueOf]) => [
          field,
          [valueOf(fields) ?? []].flat().map(String),
        ]);
        expect(rows[frame - 1]).toMatchObject({
          'rtcp.app.name': [name],
          'rtcp.app.subtype': [String(subtype)],
          ...Object.fromEntries(ours),
        });
      }
    });

    it('decrypts every HTTP request and response with the embedded secrets', () => {
      const exchanges = capture.events.filter((event) => event.kind === 'http');
      const seen = (field: string) => capture.rows.flatMap((row) => row[field]).sort();
      expect(seen('http.request.uri')).toContain('/idms/token');
      expect(seen('http.request.uri')).toEqual(exchanges.map(({ request }) => request.target).sort());
      expect(seen('http.response.code')).toEqual(
        exchanges.map(({ response }) => `${response.status}`).sort(),
      );
    });

    it('sees every SIP message', () => {
      const sent = capture.events.filter((event) => event.kind === 'sip');
      const seen = capture.rows.flatMap((row) => row['sip.CSeq']);
      // Retransmissions are packets, but not events.
      expect(seen.length).toBeGreaterThanOrEqual(sent.length);
      expect(seen).toContainEqual(expect.stringMatching(/ (INVITE|MESSAGE)$/));
    });
  });
});
