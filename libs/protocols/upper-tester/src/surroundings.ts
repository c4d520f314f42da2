// What happens around the UE, whether it is on or off.
import { z } from 'zod';

/** A cell of the test network. */
export interface Cell {
  readonly trackingAreaCode: number;
  readonly cellIdentity: number;
}

export interface SurroundingsActionDetails {
  /** Degrees, north and east positive. */
  moveTo: { latitude: number; longitude: number };
  /** Only asked where no radio simulator changes the cell. */
  changeCell: Cell;
}

export const surroundingsSentences = {
  moveTo: ({ latitude, longitude }: SurroundingsActionDetails['moveTo']): string =>
    `Set the UE's position to latitude ${latitude}, longitude ${longitude}`,
  changeCell: ({ cellIdentity, trackingAreaCode }: Cell): string =>
    `Put the UE in cell ${cellIdentity} of tracking area ${trackingAreaCode}`,
};

export const surroundingsActionSchemas = {
  moveTo: z.object({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-180).max(180) }),
  changeCell: z.object({
    trackingAreaCode: z
      .int()
      .min(0)
      .max(2 ** 16 - 1),
    cellIdentity: z
      .int()
      .min(0)
      .max(2 ** 28 - 1),
  }),
};
