/** Files that webpack inlines as text. */
declare module "*?text" {
  const text: string;
  export default text;
}
