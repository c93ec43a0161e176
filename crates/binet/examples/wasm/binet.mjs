// Wraps the module's functions. It uses nothing that is particular to Node.js.

/**
 * Gives `constant(places)`, `fibonacci(n)` and `fibonacciHex(n)`, which return text or throw.
 *
 * `stream` has the same three for results that are too long for a string: they pass the text to
 * their second argument, in pieces of bytes that last only for that call.
 *
 * `onText` is called for each piece, and `onProgress` with the share of the work that is done.
 * An exception from any callback stops the job, and is thrown again once its memory is freed.
 */
export async function load(bytes, onText = () => {}, onProgress = () => {}) {
  const decoder = new TextDecoder();
  let sink, reason, thrown;
  // WebAssembly hands over an address above 2 GiB as a negative number.
  const view = (start, length) => new Uint8Array(exports.memory.buffer, start >>> 0, length);
  // An exception must not unwind through Rust's frames, so it is kept and the module told to stop.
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

  const streaming = (compute, least) => (argument, onPiece) => {
    // BigInt would take an empty string, `false` and `[]` for 0.
    const isNumeral = typeof argument === "string" && argument.trim() !== "";
    if (!isNumeral && typeof argument !== "number" && typeof argument !== "bigint") {
      throw new TypeError("an integer is needed");
    }
    const size = BigInt(argument);
    // WebAssembly would wrap it without a word.
    if (size < least || size >= 2n ** 63n) throw new RangeError(`${size} is out of range`);
    [sink, reason, thrown] = [onPiece, "", undefined];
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
    compute(argument, (piece) => (text += decoder.decode(piece)));
    return text;
  };
  return {
    constant: whole(stream.constant),
    fibonacci: whole(stream.fibonacci),
    fibonacciHex: whole(stream.fibonacciHex),
    stream,
  };
}
