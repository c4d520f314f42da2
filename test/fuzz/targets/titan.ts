// eslint-disable-next-line @nx/enforce-module-boundaries -- the library exports only the reading of files
import { parseTitan } from '../../../libs/parameters/src/reading/titan';
import { configTarget } from '../config-target';

export default configTarget(
  parseTitan,
  `[MODULE_PARAMETERS]
// A comment
M.px_A := "a" & "b"; /* another */
*.px_B := '0011'O
pc_C := { d := oct2bit('AB'O), e[1] := -1.5e+3 }
`,
);
