// Tests see a copy of the environment, and native code the real one: see networks/engines/onnx/runtime.ts.
process.env.ORT_DISABLE_TELEMETRY ??= '1';

const typescript = [
  'ts-jest',
  {
    useESM: true,
    tsconfig: { module: 'ESNext', target: 'ES2023', isolatedModules: true, esModuleInterop: true },
  },
];

/** Coverage is counted in the sources. Otherwise tests run the build: see scripts/checks/jest-transform.js. */
const runsSources = process.argv.some((argument) =>
  /^--(coverage|collect-?coverage)/i.test(argument),
);

/** `npm test` and `npm run test:slow` share the tests between them, and `npm run jest` has them all. */
const script = process.env.npm_lifecycle_event;

export default {
  testEnvironment: './scripts/checks/jest-environment.js',
  testMatch: [script === 'test:slow' ? '**/*.slow.test.ts' : '**/*.test.ts'],
  testPathIgnorePatterns: [
    '/node_modules/',
    '/dist/',
    ...(script === 'test' ? ['\\.slow\\.test\\.ts$'] : []),
  ],
  modulePathIgnorePatterns: ['<rootDir>/runs/'],
  extensionsToTreatAsEsm: ['.ts', '.cts'],
  moduleNameMapper: {
    '/tf\\.cjs$': runsSources ? '<rootDir>/dist/networks/tf.cjs' : '<rootDir>/networks/tf.cts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.(test|fixture)\\.ts$': typescript,
    '\\.c?ts$': runsSources ? typescript : './scripts/checks/jest-transform.js',
  },
  maxWorkers: '100%',
  testTimeout: 120_000,
  // With nothing left open, a worker's exit itself can take longer than Jest's half second.
  workerGracefulExitTimeout: 10_000,
};
