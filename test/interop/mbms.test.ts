import { join } from 'node:path';
import { writePcapng } from '@mcx/pcap';
import { expect, it, onTestFinished } from 'vitest';
import { configure, startSeparateUe } from '../support/external-ue';
import { mcx, mcxRun, scratch, scratchFile } from '../support/mcx';
import { createLinkedPair, networkNamespaces } from '../support/namespaces';
import { describeWith, tool } from '../support/prerequisites';
import { recordedRun } from '../support/recorded-run';
import { MALFORMED, tshark } from '../support/tshark';

const CASE = '6.4.1.MCPTT';
const GROUP_ADDRESS = '239.255.0.2';

describeWith([tool('tshark')], 'the MBMS subchannel control messages of a run', () => {
  it('are read by tshark as by us', async () => {
    const [{ events, outcome }] = await recordedRun([CASE]);
    expect(outcome.verdict).toBe('pass');
    const sent = events
      .filter((event) => event.kind === 'mediaControl')
      .filter(({ message }) => message.name === 'MCMC');
    expect(sent.map(({ message }) => message.type)).toEqual(['mapGroupToBearer', 'unmapGroupToBearer']);

    // Wireshark 4.0 knows these fields only under the name MCCP.
    const records = sent.map(({ transit, clear }) => {
      const payload = Buffer.concat([clear.subarray(0, 8), Buffer.from('MCCP'), clear.subarray(12)]);
      return { ...transit, payload, interfaceIndex: 0, dissector: 'rtcp' };
    });
    const file = scratchFile('mcmc.pcapng', writePcapng({ interfaces: ['wire'], records }).bytes);
    expect(tshark(file, { filter: MALFORMED })).toEqual([]);

    const ours = sent.map(
      ({
        message: {
          fields: { tmgi, mbmsSubchannel },
        },
      }) =>
        Object.fromEntries(
          Object.entries({
            tmgi: tmgi?.toString('hex'),
            audio_m_line_no: mbmsSubchannel?.audioLine,
            floor_m_line_no: mbmsSubchannel?.floorLine,
            floor_port_no: mbmsSubchannel?.floorPort,
            media_port_no: mbmsSubchannel?.mediaPort,
            ipv4: mbmsSubchannel?.address,
          }).map(([name, value]) => [`rtcp.app_data.mccp.${name}`, [value ?? []].flat().map(String)]),
        ),
    );
    expect(Object.values(ours[0]).flat()).toHaveLength(6);
    expect(tshark(file, { fields: Object.keys(ours[0]) })).toMatchObject(ours);

    // It names field 2 as the group's ID, but shows only its octets.
    const groups = tshark(file, {
      filter: 'rtcp.app_data.mccp.field_id == "MCPTT Group ID"',
      fields: ['rtcp.mcptt.fld_val'],
    });
    expect(groups.map((row) => Buffer.from(row['rtcp.mcptt.fld_val'][0], 'hex').toString())).toEqual(
      sent.map(({ message }) => message.fields.mbmsGroupId),
    );
  });
});

describeWith([networkNamespaces, tool('tshark')], 'an MBMS bearer with a multicast address', () => {
  it('reaches the separate reference UE in another namespace', async () => {
    const { tester, device, close } = await createLinkedPair();
    onTestFinished(close);
    const atTester = { cwd: scratch(), prefix: tester.prefix };
    const init = await mcx(['init', '--address', tester.ipv4, '--control', 'http'], atTester);
    expect(init.code, init.stderr).toBe(0);
    const ue = await startSeparateUe(join(atTester.cwd, 'device.json'), ['--listen', device.ipv4], {
      prefix: device.prefix,
    });
    onTestFinished(async () => void (await ue.stop()));
    configure(atTester.cwd, {
      'ue.http.url': ue.url,
      'limits.waitScale': 0.02,
      'network.mbmsAddress': GROUP_ADDRESS,
    });

    const { code, stdout, stderr, out } = await mcxRun([CASE, '--config', 'mcx.yaml'], atTester);
    expect(code, stdout + stderr).toBe(0);
    const multicast = tshark(join(out, CASE, 'capture.pcapng'), {
      filter: `ip.dst == ${GROUP_ADDRESS}`,
      fields: ['udp.dstport', 'exported_pdu.dst_port'],
    });
    // The subchannels for general purposes, floor control and speech.
    expect(
      new Set(multicast.flatMap((row) => [...row['udp.dstport'], ...row['exported_pdu.dst_port']])).size,
    ).toBe(3);
  });
});
