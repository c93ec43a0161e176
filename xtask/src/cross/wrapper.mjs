// node wrapper.mjs MODULE
//
// Tests what the example's wrapper does with bad arguments, and with callbacks that throw.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { load } from "../../../crates/binet/examples/wasm/binet.mjs";

// The wrapper does not show the module's memory, which would grow if a job leaked.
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
