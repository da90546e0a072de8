/** A Ruby file imported as text. Importing it, rather than reading it, makes it an input of the build. */
declare module "*.rb?raw" {
  const source: string;
  export default source;
}
