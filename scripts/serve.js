// Serves a folder of static files to this machine alone. Run directly, it serves dist/.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".json": "application/json",
};

/**
 * Listens on `port` or the next free one; 0 is any.
 * @param {string} folder
 * @param {number} port
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve(folder, port) {
  const server = createServer(async (request, response) => {
    try {
      const path = normalize(
        decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname).replace(/\/$/, "/index.html"),
      );
      const body = await readFile(join(folder, path));
      response
        .writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain", "cache-control": "no-cache" })
        .end(body);
    } catch {
      response.writeHead(404).end("not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", (error) =>
      "code" in error && error.code === "EADDRINUSE" ? server.listen(++port, "127.0.0.1") : reject(error),
    );
    server.on("listening", () =>
      resolve({
        url: `http://127.0.0.1:${Object(server.address()).port}/`,
        close: () => server.close().closeAllConnections(),
      }),
    );
    server.listen(port, "127.0.0.1");
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve("dist", Number(process.argv[2] ?? 8000));
  console.log(`pinlay is at ${url} (Ctrl-C stops the server)`);
}
