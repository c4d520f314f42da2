import type { ActionName } from './actions';

/** The actions that 3GPP's approved suite gives as commands of TS 27.007. Its call identifier is always 1. */
export const atCommands: Readonly<Partial<Record<ActionName, string>>> = {
  pressPtt: 'AT+CAPTT=2',
  releasePtt: 'AT+CAPTT=0',
  answerCall: 'ATA',
  hangUp: 'AT+CHCCS=1',
  releaseSession: 'AT+CHCCS=1',
};
