import { runInContext } from "node:vm";
import { TestEnvironment } from "jest-environment-node";

const BUILT_INS = `Array ArrayBuffer Boolean Buffer DataView Float64Array Int32Array JSON Map Math Number Object RegExp
  Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap WeakSet`.split(/\s+/);

/** Jest's global object is a proxy, which makes each mention of `Map` a slow call. A constant of that name is not. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS.join(", ")} } = globalThis;`, this.getVmContext());
  }
}
