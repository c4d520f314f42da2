export * from './cases';
export { reasonToSkip, type TestCase } from './define-case';
export * from './run-case';
export * from './select-cases';
export * from './free-judging';
