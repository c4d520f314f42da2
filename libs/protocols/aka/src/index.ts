export * from './authentication';
export { deriveOpc } from './milenage';
export type { UsimSecrets } from './secrets';
