import { accessShape } from './access';
import { serverShape } from './servers';
import { unusedShape } from './unused';
import { userShape } from './users';

/** TS 37.579-5 clause 9, with the approved suite's defaults, and ours where it has none. */
export const pixitShape = { ...userShape, ...accessShape, ...serverShape, ...unusedShape };
