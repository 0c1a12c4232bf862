import { TestEnvironment } from 'jest-environment-node';

/**
 * Native addons and workers hand back values of the outer realm, which fail `instanceof` inside
 * Jest's sandbox. Sharing the constructors makes the two agree.
 */
export default class SharedArraysEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, {
      Float32Array,
      Int32Array,
      Uint8Array,
      ArrayBuffer,
      SharedArrayBuffer,
    });
  }
}
