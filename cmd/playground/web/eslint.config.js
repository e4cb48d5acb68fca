// `npm run check` runs this from the top of the repository.

import js from "@eslint/js";

export default [
  js.configs.recommended,
  // tsc finds undefined names, and knows which the scripts share.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["internal/view/report/assets/script/*.js"],
    languageOptions: { sourceType: "script" },
    // A name at the top of one script is for the others to use.
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  },
];
