// Usage: node wrapper.mjs MODULE
//
// Tests how binet.mjs, the JavaScript wrapper of the WebAssembly example MODULE, handles bad
// arguments and callbacks that throw.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { load } from "../../../crates/binet/examples/wasm/binet.mjs";

// A leak would make the module's memory grow. The wrapper does not expose that memory, so it is
// captured here when the module is instantiated.
let memory;
const instantiate = WebAssembly.instantiate;
WebAssembly.instantiate = async (...parts) => {
  const made = await instantiate(...parts);
  memory = made.instance.exports.memory;
  return made;
};

const [failure, nothing] = [new Error("from a callback"), () => {}];
const fail = () => {
  throw failure;
};
let onProgress = nothing;
const binet = await load(await readFile(process.argv[2]), nothing, (done) => onProgress(done));

for (const argument of ["", " ", false, [], null, undefined]) {
  assert.throws(() => binet.fibonacci(argument), TypeError);
}

const failRepeatedly = () => {
  for (let round = 0; round < 50; round++) {
    onProgress = (done) => done > 0.5 && fail();
    assert.throws(() => binet.fibonacci(300_000), failure);
    onProgress = nothing;
    assert.throws(() => binet.stream.fibonacci(300_000, fail), failure);
  }
  return memory.buffer.byteLength;
};
assert.equal(failRepeatedly(), failRepeatedly());
assert.deepEqual([10, "10", 10n].map((n) => binet.fibonacci(n)), ["55", "55", "55"]);
