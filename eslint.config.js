import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "pkg", "target", "www/wasm"] },
  js.configs.recommended,
  {
    rules: {
      "max-len": ["error", { code: 120 }],
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
          message: "Declare one thing at a time.",
        },
      ],
      eqeqeq: ["error", "smart"],
      "prefer-const": "error",
      "no-restricted-properties": ["error", { property: "innerHTML", message: "Users' text must stay text." }],
    },
  },
  // The model runs in Node too, so it may use only what both offer.
  { files: ["www/model/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  {
    files: ["www/**"],
    ignores: ["www/model/**"],
    languageOptions: { globals: { ...globals.browser, WORKER_SOURCE: "readonly", INLINE_WASM: "readonly" } },
  },
  { files: ["*.js", "scripts/**"], languageOptions: { globals: globals.node } },
  // These run in Node, and pass functions to the page.
  {
    files: ["tests/**", "bench/**", "scripts/animation.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, pinlay: "readonly" } },
  },
];
