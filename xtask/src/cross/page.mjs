// Usage: node page.mjs CHROMIUM MODULE FOLDER
//
// Tests the web page of the WebAssembly example. It serves the page and the compiled MODULE on
// 127.0.0.1, and operates the page in the browser CHROMIUM. The files that the page saves, and some
// screenshots, are left in FOLDER.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openTab } from "./browser.mjs";

const EXAMPLE = new URL("../../../crates/binet/examples/wasm/", import.meta.url);
const MODULE_PATH = "/target/wasm32-unknown-unknown/release/binet_wasm.wasm";
const TYPES = { ".html": "text/html", ".mjs": "text/javascript", ".wasm": "application/wasm" };
const PATIENCE_MS = 120_000;

let [chromium, module, folder] = process.argv.slice(2);
const server = createServer(({ url }, response) =>
  readFile(url === MODULE_PATH ? module : new URL(basename(url), EXAMPLE)).then(
    (body) => response.writeHead(200, { "content-type": TYPES[extname(url)] }).end(body),
    () => response.writeHead(404).end(),
  ),
);
await once(server.listen(0, "127.0.0.1"), "listening");
const { send, close } = await openTab(chromium, join(folder, "profile"));

/**
 * Evaluates `document.getElementById(id).<rest>` in the page, and returns the value. A page that is
 * blocked by a computation would not answer, so this also shows that the page stays responsive.
 */
async function element(id, rest) {
  const expression = `document.getElementById("${id}").${rest}`;
  const { result } = await send("Runtime.evaluate", { expression, userGesture: true });
  return result.value;
}

async function until(what, holds) {
  for (const end = Date.now() + PATIENCE_MS; !(await holds()); await sleep(20)) {
    assert(Date.now() < end, `timed out waiting for ${what}; open the example's page in a browser to see why`);
  }
}

const status = () => element("status", "textContent");

async function start(job, size) {
  await element("job", `value = "${job}"`);
  await element("job", `dispatchEvent(new Event("change"))`);
  await element("size", `value = ${JSON.stringify(size)}`);
  await element("compute", "click()");
}

/**
 * Makes the page compute `job` at `size`, and checks that its status line then matches the pattern
 * `message`. Returns the digits that the page shows, or null if it shows none.
 */
async function ask(job, size, message) {
  await start(job, size);
  await until(`${job} ${size}`, async () => (await status()) !== "Computing…");
  assert.match(await status(), message);
  console.log(`ok   ${job} ${JSON.stringify(size)}: ${await status()}`);
  return (await element("digits", "hidden")) ? null : element("digits", "textContent");
}

async function save(name) {
  await element("save", "click()");
  await until(name, () => existsSync(join(folder, name)));
  return (await readFile(join(folder, name), "utf8")).trimEnd();
}

async function screenshot(name, width, height) {
  const screen = { width, height, deviceScaleFactor: 1, mobile: false };
  await send("Emulation.setDeviceMetricsOverride", screen);
  assert(await element("form", `ownerDocument.documentElement.scrollWidth <= ${width}`));
  const { data } = await send("Page.captureScreenshot");
  await writeFile(join(folder, name), data, "base64");
}

// Chromium does not save to a path that contains "..", so the path is resolved first.
await send("Page.setDownloadBehavior", { behavior: "allow", downloadPath: resolve(folder) });
await send("Page.navigate", { url: `http://127.0.0.1:${server.address().port}/index.html` });
await until("the page", async () => (await status()) === "Ready");

assert.equal(await ask("fibonacci", "-10", /^F\(-10\): 2 digits in [\d.]+ m?s$/), "-55");
assert.equal(await ask("fibonacci", " 10^2 ", /21 digits/), "354224848179261915075");
assert.equal(await ask("constant", "0", /0 places/), "3");
assert.equal(await ask("constant", "1.0e1", /10 places/), "3.3598856662");

for (const size of ["", "ten", "1,5", "1.000", "2.55e1", "1e-3", "<b>1</b>"]) {
  assert.equal(await ask("fibonacci", size, /^Type a whole number/), null);
}
await ask("constant", "-1", /negative/);
await ask("fibonacci", "9^999999999", /too large/);
await ask("fibonacci", "2^63", /too large/);
await ask("fibonacci", "1e11", /of memory/);
await ask("constant", "4294967306", /of memory/);
await screenshot("refusal.png", 360, 480);

await start("constant", "2e7");
await until("progress", async () => (await element("bar", "value")) > 0);
assert(await element("compute", "disabled"));
await element("cancel", "click()");
assert.equal(await status(), "Cancelled");
await until("the worker's end", async () => {
  const { targetInfos } = await send("Target.getTargets");
  return !targetInfos.some(({ url }) => url.endsWith("/worker.mjs"));
});
console.log("ok   a long job shows its progress, and is cancelled");

await ask("constant", "1e5", /100,000 places/);
await save("constant-100000.txt");
// F(3·10^7) has more digits than fit in one of the 4 MiB buffers of the example's worker.mjs.
for (const [size, n, length] of [["3e7", 3e7, 6_269_629], ["1,000,000", 1e6, 208_988]]) {
  const shown = await ask("fibonacci", size, new RegExp(`${length.toLocaleString("en")} digits`));
  const saved = await save(`fibonacci-${n}.txt`);
  const hidden = (length - 1000).toLocaleString("en");
  assert.match(saved, /^\d+$/);
  assert.equal(shown, `${saved.slice(0, 500)}\n… ${hidden} more …\n${saved.slice(-500)}`);
}
await screenshot("page.png", 860, 620);

module = join(folder, "absent.wasm");
await ask("fibonacci", "10", /is missing: build it first/);

await close();
server.close();
