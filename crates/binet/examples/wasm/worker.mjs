// Does one job for the page. The page gets the digits as a Blob, and never as a string.

import { load } from "./binet.mjs";

const MODULE = "target/wasm32-unknown-unknown/release/binet_wasm.wasm";
const PART_BYTES = 1 << 22;

async function fetchModule() {
  const response = await fetch(MODULE);
  if (!response.ok) throw new Error(`${MODULE} is missing: build it first`);
  return response.arrayBuffer();
}

/** Gathers many short pieces in a few long parts. */
function gatherer() {
  const parts = [];
  let [part, filled] = [new Uint8Array(0), 0];
  return {
    add(piece) {
      if (filled + piece.length > part.length) {
        parts.push(part.subarray(0, filled));
        [part, filled] = [new Uint8Array(Math.max(PART_BYTES, piece.length)), 0];
      }
      part.set(piece, filled);
      filled += piece.length;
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
    const [text, start] = [gatherer(), performance.now()];
    binet.stream[job](size, text.add);
    postMessage({ milliseconds: performance.now() - start, text: text.blob() });
  } catch (error) {
    postMessage({ error: error.message });
  }
};
