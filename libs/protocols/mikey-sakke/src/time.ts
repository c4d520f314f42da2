/** The year from which seconds are counted: 1900 in NTP, 1970 in TS 24.282 15.2.8. */
export type Epoch = 1900 | 1970;

export const secondsSince = (epoch: Epoch, time: Date = new Date()): number =>
  Math.floor((time.getTime() - Date.UTC(epoch, 0, 1)) / 1000);
