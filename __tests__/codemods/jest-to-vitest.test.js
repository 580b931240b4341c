import { rewrites } from "../support/codemods.js";

rewrites("jest-to-vitest", "a.js", [
  ['import test from "ava"; test("a", (t) => {});'],
  [
    'const { test, jest } = require("@jest/globals");\ntest("a", () => jest.fn());',
    'import { test, vi } from "vitest";\ntest("a", () => vi.fn());',
  ],
]);
