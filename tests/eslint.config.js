// Run from the top of the repository, so that it covers the page's scripts and styles too.
import css from "@eslint/css";
import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  {
    files: ["**/*.{js,ts}"],
    extends: [javascript.configs.recommended, typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { project: ["tsconfig.json", "tsconfig.worker.json"], tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      // The type checker knows the globals better.
      "no-undef": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["**/*.css"],
    plugins: { css },
    language: "css/css",
    rules: {
      // The supported browsers have all of 2022. Before allowing more, look up Safari 16.4, Chrome 111 and Firefox 121.
      "css/use-baseline": [
        "error",
        {
          available: 2022,
          allowAtRules: ["page"],
          allowFunctions: ["color-mix", "fit-content"],
          allowSelectors: ["has"],
          allowPropertyValues: { "align-content": ["safe"] },
          allowProperties: [
            ...["outline", "paint-order"],
            // With a prefix where one is needed.
            ...["mask-image", "user-select"],
            // Without these the page is only a little plainer.
            ...["accent-color", "resize", "rx", "scrollbar-width", "zoom"],
          ],
        },
      ],
    },
  },
);
