// Usage: node time.mjs MODULE (binet | bigint) N [fib | constant]
//
// Times F(N) in binary, or N decimal places of the reciprocal Fibonacci constant as text. `binet`
// uses the compiled WebAssembly example MODULE, and `bigint` uses JavaScript's BigInt (only for
// F(N)).
//
// The output has the format of xtask/peers: FIRST_SECONDS WARM_SECONDS PEAK_BYTES TOUCHED_BYTES
// HASH. TOUCHED_BYTES is not measured here, and is always 0.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { load } from "../../../crates/binet/examples/wasm/binet.mjs";

/**
 * Computes F(n) with BigInt, by fast doubling on the pair (F(k), F(k − 1)). Each bit of `n` takes
 * two squarings, except that the last bit takes one multiplication.
 */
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

/** The milliseconds for which the computation is repeated, in order to find its best time. */
const REPEAT_FOR = 50;

const [module, library, size, job = "fib"] = process.argv.slice(2);
const n = Number(size);
const jobs = { binet: ["fib", "constant"], bigint: ["fib"] };
if (!jobs[library]?.includes(job) || !Number.isSafeInteger(n) || n < 0) {
  console.error("usage: time.mjs MODULE (binet | bigint) N [fib | constant]");
  process.exit(2);
}

// F(N) has been computed when the first chunk of its text arrives. The clock stops there, so that
// the conversion to text is not timed.
let end;
const stop = () => (end ??= performance.now());
const binet = library === "binet" && (await load(await readFile(module), () => job === "constant" || stop()));

/** Computes once. Returns the time in milliseconds, and a function that formats the result. */
function call() {
  end = undefined;
  const start = performance.now();
  const result = !binet ? fibonacci(n) : job === "constant" ? binet.constant(n) : binet.fibonacciHex(n);
  return [stop() - start, () => result.toString(16)];
}

const [first, text] = call();
const peak = process.resourceUsage().maxRSS * 1024;
let warm = first;
for (const start = performance.now(); performance.now() - start < REPEAT_FOR; ) warm = Math.min(warm, call()[0]);
// The hash of the result has 64 bits, as in xtask/peers.
const hash = createHash("sha256").update(text()).digest().readBigUInt64BE();
console.log(first / 1000, warm / 1000, peak, 0, String(hash));
