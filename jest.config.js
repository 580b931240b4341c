// No test uses the network, and with this set each of the many processes reads certificates first.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.js"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.c?ts$": "<rootDir>/__tests__/support/strip-types.cjs" },
  testTimeout: 60_000,
  // By default one core is left idle, which on two is half of them.
  maxWorkers: "100%",
};
