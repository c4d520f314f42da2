import './styles.css';
import './page/page.css';

export { CaseDetail, type Selection } from './case/case-detail';
export { CaseOutcome } from './case/case-outcome';
export { Ladder } from './case/ladder';
export { MessagePanel } from './case/message-panel';
export { StepList } from './case/step-list';
export { FindingTable } from './common/finding-table';
export { ThemeSwitch } from './common/theme-switch';
export { toneOf, VerdictBadge, verdictMarks } from './common/verdict-badge';
export { hrefOf, replaceRoute, type Route, useRoute } from './page/route';
