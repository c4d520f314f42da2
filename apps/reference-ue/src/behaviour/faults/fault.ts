import type { Deviation, Hooks } from '../behaviour';

export const fault = (description: string, hooks: Hooks): Deviation => ({ description, ...hooks });
