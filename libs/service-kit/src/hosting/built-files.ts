import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A file or folder that the build has put beside the running program. */
export const builtFile = (name: string): string => join(dirname(realpathSync(process.argv[1] ?? '')), name);
