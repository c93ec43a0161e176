// The script of index.html. Each job runs in a new web worker, and is cancelled by terminating it.

/** The most characters of a result that are shown. A longer result is shown by its two ends. */
const SHOWN = 1000;

const JOBS = {
  fibonacci: { label: "Index n", title: (n) => `F(${n})` },
  constant: { label: "Places", title: () => "Σ 1/F(n)" },
};

const { form, job, label, size, compute, cancel, save, bar, status, digits } = Object.fromEntries(
  [...document.querySelectorAll("[id]")].map((element) => [element.id, element]),
);
const grouped = (number) => number.toLocaleString("en");
let worker;

/**
 * Parses `typed` as a BigInt, or throws. It accepts forms such as 1000000, 1,000,000, 1_000_000,
 * 1e6, 2.5e6 and 10^6, with an optional sign.
 */
function parse(typed) {
  const [, sign, text] = typed.trim().replace("−", "-").match(/^([+-]?)(.*)$/s);
  const [, coefficient, fraction = "", exponent] = text.match(/^(\d+)(?:\.(\d+))?e\+?(\d+)$/i) ?? [];
  const [, base, power] = text.match(/^(\d+)\^(\d+)$/) ?? [];
  if (Number(exponent ?? power) > 99) throw new Error(`${typed} is too large`);
  let value;
  if (/^(\d+|[1-9]\d{0,2}([,_ ]\d{3})+)$/.test(text)) value = BigInt(text.replace(/\D/g, ""));
  else if (base) value = BigInt(base) ** BigInt(power);
  else if (coefficient && fraction.length <= exponent) {
    value = BigInt(coefficient + fraction.padEnd(exponent, "0"));
  } else throw new Error("Type a whole number, such as 1000, 1,000,000, 1e6 or 10^6");
  if (value >= 2n ** 63n) throw new Error(`${typed} is too large`);
  return sign === "-" ? -value : value;
}

function say(message, isError = false) {
  status.textContent = message;
  status.classList.toggle("error", isError);
}

function setWorker(next) {
  worker?.terminate();
  worker = next;
  compute.disabled = Boolean(worker);
  cancel.disabled = !worker;
  bar.value = 0;
}

function fail(message) {
  setWorker();
  say(message, true);
}

async function show(request, { text, milliseconds }) {
  const part = (from, to) => text.slice(from, to).text();
  const hidden = text.size - SHOWN;
  const [head, tail] =
    hidden > 0 ? [await part(0, SHOWN / 2), await part(-SHOWN / 2)] : [await text.text(), ""];
  digits.textContent = hidden > 0 ? `${head}\n… ${grouped(hidden)} more …\n${tail}` : head;

  const [count, unit] =
    request.job === "constant" ? [request.size, "place"] : [text.size - head.startsWith("-"), "digit"];
  const length = `${grouped(count)} ${unit}${Number(count) === 1 ? "" : "s"}`;
  const time =
    milliseconds < 1000 ? `${milliseconds.toFixed(1)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
  save.href = URL.createObjectURL(new Blob([text, "\n"], { type: "text/plain" }));
  save.download = `${request.job}-${request.size}.txt`;
  setWorker();
  bar.value = bar.max;
  digits.hidden = save.hidden = false;
  say(`${JOBS[request.job].title(grouped(request.size))}: ${length} in ${time}`);
}

function start(request) {
  if (request.job === "constant" && request.size < 0) throw new Error("Places cannot be negative");
  setWorker(new Worker("worker.mjs", { type: "module" }));
  say("Computing…");
  worker.onerror = () => fail("The worker has failed");
  worker.onmessage = ({ data }) => {
    if ("error" in data) fail(`Cannot compute that: ${data.error}`);
    else if ("percent" in data) bar.value = data.percent;
    else show(request, data).catch((error) => fail(`Cannot hold the result: ${error.message}`));
  };
  worker.postMessage(request);
}

form.onsubmit = (event) => {
  event.preventDefault();
  URL.revokeObjectURL(save.href);
  digits.hidden = save.hidden = true;
  try {
    start({ job: job.value, size: parse(size.value) });
  } catch (error) {
    fail(error.message);
  }
};

cancel.onclick = () => {
  setWorker();
  say("Cancelled");
};

job.onchange = () => (label.textContent = JOBS[job.value].label);
job.onchange();
setWorker();
say("Ready");
