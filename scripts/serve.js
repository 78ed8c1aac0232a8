// Serves a folder of static files to this machine alone. Run directly, it serves dist/.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/**
 * Listens on `port` or the next free one; 0 is any.
 * @param {string} folder
 * @param {number} port
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve(folder, port) {
  // In its `dev` mode, sirv looks for each file afresh, and so sees a new build.
  const server = createServer(sirv(folder, { dev: true }));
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

/** @param {string} port */
export async function serveSite(port) {
  const { url } = await serve("dist", Number(port));
  console.log(`pinlay is at ${url} (Ctrl-C stops the server)`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await serveSite(process.argv[2]);
