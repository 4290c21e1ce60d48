// Stands in for a bundler's development server.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const files = {
  "/": new URL("index.html", import.meta.url),
  "/page.js": new URL("page.js", import.meta.url),
  "/i18next.js": new URL(import.meta.resolve("i18next")),
  "/locsync.js": new URL(import.meta.resolve("locsync/i18next")),
};

const server = createServer(async (request, response) => {
  const [path] = request.url.split("?");
  const file = /^\/locales\/[\w-]+\/\w+\.json$/.test(path) ? new URL(`.${path}`, import.meta.url) : files[path];
  const body = await readFile(file).catch(() => undefined);
  const type = path === "/" ? "text/html" : path.endsWith(".js") ? "text/javascript" : "application/json";
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
});
server.listen(process.env.PORT ?? 5173, "127.0.0.1", () => {
  process.stdout.write(`Open http://localhost:${server.address().port}\n`);
});
