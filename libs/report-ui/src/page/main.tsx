import { REPORT_ELEMENT, type ReportView } from '@mcx/report-view';
import { createRoot } from 'react-dom/client';
import '../styles.css';
import './page.css';
import { Report } from './report';

const report = JSON.parse(document.getElementById(REPORT_ELEMENT)?.textContent ?? '') as ReportView;
document.title = `${report.title} · mcx`;
createRoot(document.getElementById('root') ?? document.body).render(<Report report={report} />);
