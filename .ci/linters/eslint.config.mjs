import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { files: ["**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  js.configs.recommended,
  // Some scripts run in Node and some in a page. A file declares other globals, such as Jest's, in a comment.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.{ts,tsx,mts,cts}"] })),
];
