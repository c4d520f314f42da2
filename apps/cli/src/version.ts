// eslint-disable-next-line @nx/enforce-module-boundaries -- the workspace's version is the product's
import { version } from '../../../package.json';

export const toolVersion: string = version;
