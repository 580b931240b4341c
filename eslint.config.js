import { existsSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { layers } from "./scripts/lint/layers.js";

if (!existsSync(new URL("dist/eslint.js", import.meta.url))) {
  throw new Error(
    "The lint uses stramod's own ESLint rule, which is not built: run `npm run build`",
  );
}
const { rule } = await import("./dist/eslint.js");
const typedNodes = rule(new URL("scripts/lint/typed-nodes.str", import.meta.url));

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
    files: ["**/*.{ts,cts}"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**"],
    plugins: { stramod: { rules: { layers, "typed-nodes": typedNodes } } },
    rules: { "stramod/layers": "error" },
  },
  {
    files: ["src/{javascript,documents,project,rules,engine}/**"],
    ignores: ["src/javascript/signature/**"],
    rules: { "stramod/typed-nodes": "error" },
  },
  { files: ["__tests__/**"], languageOptions: { globals: globals.jest } },
);
