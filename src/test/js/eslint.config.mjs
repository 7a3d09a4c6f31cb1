import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["*.js"], languageOptions: { sourceType: "script" } },
  { languageOptions: { globals: { ...globals.browser, echarts: "readonly" } } },
  { files: ["*.mjs"], languageOptions: { globals: globals.node } },
];
