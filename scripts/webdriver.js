// How tests and benchmarks start Chrome. Run directly, it prints the webdriver.json that wasm-pack reads.

import { fileURLToPath } from "node:url";

export const CHROME_FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chrome refuses to start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify({ "goog:chromeOptions": { binary: process.env.CHROME, args: CHROME_FLAGS } }));
}
