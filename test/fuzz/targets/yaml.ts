// eslint-disable-next-line @nx/enforce-module-boundaries -- the library exports only the reading of files
import { parseYaml } from '../../../libs/parameters/src/reading/yaml';
import { configTarget } from '../config-target';

export default configTarget(
  parseYaml,
  `version: 1
network: &a { bind: "127.0.0.1", list: [1, ~] }
benches:
  - name: |
      a
    network: *a
`,
);
