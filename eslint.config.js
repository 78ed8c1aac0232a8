import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "pkg", "target", "fuzz/target", "www/wasm"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "prefer-const": "error", "no-restricted-properties": ["error", { property: "innerHTML", message: "Users' text must stay text." }] } },
  { files: ["www/**"], languageOptions: { globals: { ...globals.browser, WORKER_SOURCE: "readonly", INLINE_WASM: "readonly" } } },
  { files: ["*.js", "scripts/**"], languageOptions: { globals: globals.node } },
  // These run in Node, and pass functions to the page.
  { files: ["tests/**", "bench/**", "scripts/animation.js"], languageOptions: { globals: { ...globals.node, ...globals.browser, pinlay: "readonly" } } },
];
