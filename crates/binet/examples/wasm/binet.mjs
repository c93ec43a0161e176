// Wraps the module's functions. It uses nothing that is particular to Node.js.

/** Gives `constant(places)`, `fibonacci(n)` and `fibonacciHex(n)`, which return text or throw. */
export async function load(bytes, onText = () => {}) {
  const decoder = new TextDecoder();
  let text;
  const receive = (start, length) => {
    onText();
    // WebAssembly hands over an address above 2 GiB as a negative number.
    text += decoder.decode(new Uint8Array(exports.memory.buffer, start >>> 0, length));
  };
  const { exports } = (await WebAssembly.instantiate(bytes, { host: { receive } })).instance;

  const wrap = (compute, least) => (argument) => {
    const size = BigInt(argument);
    // WebAssembly would wrap it without a word.
    if (size < least || size >= 2n ** 63n) throw new RangeError(`${size} is out of range`);
    text = "";
    if (!compute(size)) throw new RangeError(text);
    return text;
  };
  return {
    constant: wrap(exports.constant, 0n),
    fibonacci: wrap(exports.fibonacci, -(2n ** 63n)),
    fibonacciHex: wrap(exports.fibonacci_hex, -(2n ** 63n)),
  };
}
