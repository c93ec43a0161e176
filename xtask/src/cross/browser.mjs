// Starts headless Chromium, and controls it through the DevTools protocol over a pipe.

import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Starts the browser `program` with the profile folder `profile`, and opens one tab. Returns
 * `send(method, params)`, which calls a DevTools method in that tab, and `close()`, which ends the
 * browser.
 */
export async function openTab(program, profile) {
  const flags = `headless remote-debugging-pipe disable-gpu disable-quic no-first-run disable-sync
    disable-background-networking disable-component-update no-proxy-server`.split(/\s+/);
  // No host name resolves, so the browser can reach only 127.0.0.1.
  flags.push("host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", `user-data-dir=${profile}`);
  // Chromium refuses to start as root unless its sandbox is turned off.
  if (process.getuid?.() === 0) flags.push("no-sandbox");
  const stdio = ["ignore", "ignore", "ignore", "pipe", "pipe"];
  const browser = spawn(program, flags.map((flag) => `--${flag}`), { stdio });
  process.on("exit", () => browser.kill());

  const waiting = new Map();
  let [unread, lastId, sessionId] = ["", 0];
  browser.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (unread + chunk).split("\0");
    unread = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) waiting.get(message.id)?.(message);
  });
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
      browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });

  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  const close = async () => {
    browser.kill();
    await once(browser, "exit");
  };
  return { send, close };
}
