import type { FaultName } from '@mcx/reference-ue';

/** A case that a fault fails, the step, and the field that a finding then names. */
export interface Catch {
  readonly case: string;
  readonly step: string;
  readonly path: string;
}

export type Catalogue = Partial<Record<FaultName, Catch>>;

export const at = (id: string, step: string, path: string): Catch => ({ case: id, step, path });

export const INFO = 'mcptt-info.mcpttinfo.mcptt-Params';
