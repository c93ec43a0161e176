// The web worker that runs one job for page.mjs. It sends the digits back as a Blob, since a result
// may be too long for a string.

import { load } from "./binet.mjs";

const MODULE = "target/wasm32-unknown-unknown/release/binet_wasm.wasm";
const PART_BYTES = 1 << 22;

async function fetchModule() {
  const response = await fetch(MODULE);
  if (!response.ok) throw new Error(`${MODULE} is missing: build it first`);
  return response.arrayBuffer();
}

/**
 * Returns a collector of bytes. Its `add` copies each short chunk into one of a few large buffers,
 * and its `blob` returns all the bytes as a Blob.
 */
function collector() {
  const parts = [];
  let [part, filled] = [new Uint8Array(0), 0];
  return {
    add(chunk) {
      if (filled + chunk.length > part.length) {
        parts.push(part.subarray(0, filled));
        [part, filled] = [new Uint8Array(Math.max(PART_BYTES, chunk.length)), 0];
      }
      part.set(chunk, filled);
      filled += chunk.length;
    },
    blob: () => new Blob([...parts, part.subarray(0, filled)]),
  };
}

onmessage = async ({ data: { job, size } }) => {
  try {
    let percent = 0;
    const onProgress = (done) => {
      if (done * 100 < percent + 1) return;
      percent = Math.floor(done * 100);
      postMessage({ percent });
    };
    const binet = await load(await fetchModule(), undefined, onProgress);
    const [text, start] = [collector(), performance.now()];
    binet.stream[job](size, text.add);
    postMessage({ milliseconds: performance.now() - start, text: text.blob() });
  } catch (error) {
    postMessage({ error: error.message });
  }
};
