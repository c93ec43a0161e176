// node time.mjs MODULE (binet | bigint) N
//
// Times one call that computes F(N) in binary, and prints SECONDS PEAK_BYTES HASH.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { load } from "../../../crates/binet/examples/wasm/binet.mjs";

/** Doubling on (F(k), F(k − 1)): two squares a bit, and one product for the last. */
function fibonacci(n) {
  if (n < 2) return BigInt(n);
  const bits = [...n.toString(2)].map((bit) => bit === "1");
  const last = bits.pop();
  let [f, before, twiceSign] = [1n, 0n, -2n];
  for (const bit of bits.slice(1)) {
    const [square, squareBefore] = [f * f, before * before];
    const above = (square << 2n) - squareBefore + twiceSign;
    const below = square + squareBefore;
    [f, before, twiceSign] = bit ? [above, above - below, -2n] : [above - below, below, 2n];
  }
  return last ? ((f << 1n) + before) * ((f << 1n) - before) + twiceSign : f * (f + (before << 1n));
}

const [module, library, index] = process.argv.slice(2);
const n = Number(index);
if (!["binet", "bigint"].includes(library) || !Number.isSafeInteger(n) || n < 0) {
  console.error("usage: time.mjs MODULE (binet | bigint) N");
  process.exit(2);
}

let start, cost, hex;
const stop = () => {
  cost ??= [(performance.now() - start) / 1000, process.resourceUsage().maxRSS * 1024];
};
if (library === "binet") {
  // The number is complete when the first piece of its text arrives.
  const binet = await load(await readFile(module), stop);
  start = performance.now();
  hex = binet.fibonacciHex(n);
} else {
  start = performance.now();
  const term = fibonacci(n);
  stop();
  hex = term.toString(16);
}
// 64 bits, in decimal, as the other peers give it.
console.log(...cost, String(createHash("sha256").update(hex).digest().readBigUInt64BE()));
