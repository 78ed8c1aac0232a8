// scripts/bundle.js loads a chapter as its text.
declare module "*.md" {
  const text: string;
  export default text;
}
