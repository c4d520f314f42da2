// eslint-disable-next-line @nx/enforce-module-boundaries -- the library exports only the reading of files
import { parseCsv } from '../../../libs/parameters/src/reading/csv';
import { configTarget } from '../config-target';

export default configTarget(
  parseCsv,
  `Title,,
Name,Value,Remark
px_A,"a, ""b""",c
pc_B,="0011",
`,
);
