// A static host for the tests: server.ts FOLDER URL
//
// It serves under the URL's path and nowhere else, and sets no special header, so a page that
// works here also works on GitHub Pages or a department's web space.

import { createServer } from "node:http";
import sirv from "sirv";

const [folder, address] = process.argv.slice(2);
if (!folder || !address) throw new Error("usage: server.ts FOLDER URL");
const { port, pathname } = new URL(address);
const serveFile = sirv(folder, { dev: true });

createServer((request, response) => {
  if (request.url?.startsWith(pathname)) {
    request.url = request.url.slice(pathname.length - 1);
    serveFile(request, response);
  } else {
    response.writeHead(404).end();
  }
}).listen(Number(port), "127.0.0.1");
