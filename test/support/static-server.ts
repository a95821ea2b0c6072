// Serves a built site on loopback, under a base URL.
import { createServer } from "node:http";
import sirv from "sirv";

export async function serveFolder(folder, base = "") {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${base}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length);
    files(request, response);
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close };
}
