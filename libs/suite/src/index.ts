export * from './cases';
export { reasonNotToRun, reasonToSkip, type TestCase } from './define-case';
export { nameOf, viewOf } from './exchange/awaited';
export { offNetworkName, offNetworkView } from './views/off-network-view';
export * from './run-case';
export * from './select-cases';
export * from './free-judging';
