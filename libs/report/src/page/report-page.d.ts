/** Made from libs/report-ui by tools/report-page.js. */
declare module 'virtual:report-page' {
  export const script: string;
  export const style: string;
}
