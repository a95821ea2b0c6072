// Importing a module with `?bundled` gives its bundle as text, to run in a sandbox. See scripts/bundles/live.mjs.
declare module "*?bundled" {
  const source: string;
  export default source;
}
