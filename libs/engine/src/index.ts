export * from './matching/field';
export * from './matching/rule';
export * from './matching/template';
export * from './running/case-definition';
export * from './running/case-run';
export * from './running/inbox';
export * from './running/outcome';
export { type Limit, StepScope } from './running/step-scope';
