// Lints all JavaScript in the repository, so its paths start at the root, from where scripts/test runs it.

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "**/target", "**/test-results", "js/pkg"]),
  js.configs.recommended,
  {
    files: ["tests/browser/**/*.ts", "static/*.js"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  // The type checker knows the globals of each file.
  { rules: { "no-undef": "off" } },
);
