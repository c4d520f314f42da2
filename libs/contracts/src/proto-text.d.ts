/** esbuild and Vite both give such an import the file's text. */
declare module '*.proto?raw' {
  const text: string;
  export default text;
}
