import { field, type Field, flatten, group } from '@mcx/engine';

/** Plain data as fields, for a message that no template judges. */
export const dataFields = (data: object): Field[] =>
  flatten(
    Object.entries(data).map(([name, value]: [string, unknown]) => {
      if (Buffer.isBuffer(value)) return field(name, value.toString('hex'));
      if (typeof value === 'object' && value !== null) return group(name, dataFields(value));
      return value !== undefined && field(name, String(value));
    }),
  );
