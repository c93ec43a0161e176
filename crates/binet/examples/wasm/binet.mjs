// A JavaScript interface to binet's WebAssembly module. It works in browsers and in Node.js.

/**
 * Instantiates the WebAssembly module in `bytes`. Returns an object with the functions
 * `constant(places)`, `fibonacci(n)` and `fibonacciHex(n)`, which return a string or throw.
 *
 * The object's `stream` has three functions of the same names, for results that are too long for a
 * string. Their second argument is a callback, which receives the text in chunks. Each chunk is a
 * `Uint8Array` that is valid only during that call.
 *
 * `onText` is called, without arguments, for each chunk. `onProgress` is called with the fraction
 * of the work that is done, from 0 to 1. An exception from any callback cancels the job, and is
 * thrown again once the job's memory has been freed.
 */
export async function load(bytes, onText = () => {}, onProgress = () => {}) {
  const decoder = new TextDecoder();
  let sink, reason, thrown;
  // An address above 2 GiB arrives as a negative number, and `>>> 0` makes it unsigned.
  const view = (start, length) => new Uint8Array(exports.memory.buffer, start >>> 0, length);
  // An exception must not unwind through Rust's stack frames. So `guarded` stores it, and returns
  // true to tell the module to stop.
  const guarded = (callback) => (first, second) => {
    try {
      if (!thrown) callback(first, second);
    } catch (error) {
      thrown = { error };
    }
    return Boolean(thrown);
  };
  const host = {
    receive: guarded((start, length) => {
      onText();
      sink(view(start, length));
    }),
    refuse: guarded((start, length) => (reason += decoder.decode(view(start, length)))),
    progress: guarded((done) => onProgress(done)),
  };
  const { exports } = (await WebAssembly.instantiate(bytes, { host })).instance;

  const streaming = (compute, least) => (argument, onChunk) => {
    // `BigInt` would silently convert an empty string, `false` or `[]` to 0.
    const isNumeral = typeof argument === "string" && argument.trim() !== "";
    if (!isNumeral && typeof argument !== "number" && typeof argument !== "bigint") {
      throw new TypeError("an integer is needed");
    }
    const size = BigInt(argument);
    // WebAssembly would silently wrap a value that does not fit 64 bits.
    if (size < least || size >= 2n ** 63n) throw new RangeError(`${size} is out of range`);
    [sink, reason, thrown] = [onChunk, "", undefined];
    const isDone = compute(size);
    if (thrown) throw thrown.error;
    if (!isDone) throw new RangeError(reason);
  };
  const stream = {
    constant: streaming(exports.constant, 0n),
    fibonacci: streaming(exports.fibonacci, -(2n ** 63n)),
    fibonacciHex: streaming(exports.fibonacci_hex, -(2n ** 63n)),
  };
  const whole = (compute) => (argument) => {
    let text = "";
    compute(argument, (chunk) => (text += decoder.decode(chunk)));
    return text;
  };
  return {
    constant: whole(stream.constant),
    fibonacci: whole(stream.fibonacci),
    fibonacciHex: whole(stream.fibonacciHex),
    stream,
  };
}
