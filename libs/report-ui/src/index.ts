import './styles.css';

export { CaseDetail, type Selection } from './case/case-detail';
export { Ladder } from './case/ladder';
export { MessagePanel } from './case/message-panel';
export { StepList } from './case/step-list';
export { FindingTable } from './common/finding-table';
export { ThemeSwitch } from './common/theme-switch';
export { VerdictBadge } from './common/verdict-badge';
