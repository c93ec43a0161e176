// Runs binet's WebAssembly module, the file MODULE, under Node.js and prints the result:
// node run.mjs MODULE (fib N | hex N | constant PLACES)

import { readFile } from "node:fs/promises";
import { load } from "./binet.mjs";

try {
  const [module, job, size] = process.argv.slice(2);
  const name = { fib: "fibonacci", hex: "fibonacciHex", constant: "constant" }[job];
  if (!name || !size) throw new Error("usage: run.mjs MODULE (fib N | hex N | constant PLACES)");
  const binet = await load(await readFile(module));
  console.log(binet[name](size));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
