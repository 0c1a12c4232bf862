import { TestEnvironment } from 'jest-environment-node';

const ownConsole = console;

/**
 * Joins Jest's sandbox to the realm outside it, where the built modules, native addons and workers are.
 * Their values would fail `instanceof` inside, so the two share their constructors.
 */
export default class SharedRealmEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, {
      Float32Array,
      Float64Array,
      Int32Array,
      Uint8Array,
      ArrayBuffer,
      SharedArrayBuffer,
      importBuilt: (url) => import(url),
    });
    globalThis.console = this.global.console;
  }

  async teardown() {
    globalThis.console = ownConsole;
    await super.teardown();
  }
}
