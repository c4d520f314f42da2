import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'explicit' } as const;

export const callOverMbms = defineCase({
  id: '6.4.1.MCPTT',
  title:
    'MBMS: bearer announcement, listening status, transition from unicast, floor control, transition to unicast',
  basis: 'derived',
  async body({ step, user, call, floor, mbms }) {
    await step.verdict('1', mbms.announced());
    await step.verdict('2', mbms.musikDownloaded());
    await step('3', user.calls(setup));
    await step('4', call.originated(setup));
    await step('5', floor.taken('normal', { ackRequested: true }));
    await step.verdict('6', mbms.mapped());

    // Nothing on a bearer is acknowledged, so its floor control shows in whether the UE asks for the floor.
    await step('7', mbms.floorTakenForGood());
    await step.verdict('8', mbms.speech('bearer', { heard: true }));
    await step('9', user.actSilently('pressPtt'));
    await step.verdict('10', floor.notRequested());
    await step('11', user.actSilently('releasePtt'));
    await step('12', mbms.floorIdle());
    await step('13', user.act('pressPtt'));
    await step.verdict('14', floor.requestThenDenied('normal'));
    await step('15', user.actSilently('releasePtt'));

    await step('16', mbms.unmapped());
    await step.verdict('17', floor.taken('normal', { ackRequested: true }));
    await step.verdict('18', mbms.speech('bearer', { heard: false }));
    await step.verdict('19', mbms.speech('unicast', { heard: true }));
    await step('20', call.releasedByNetwork());
    await step.verdict('21', mbms.cancelled());
  },
});
