export const REPORT_DATA_ID = 'report-data';
