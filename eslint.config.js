import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores([
    "dist",
    ".corpus",
    ".peers",
    ".scratch",
    // Inputs for codemods: they are meant to hold what a linter objects to.
    "codemods",
    "examples",
    "__tests__/fixtures",
  ]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  { files: ["__tests__/**"], languageOptions: { globals: globals.jest } },
);
