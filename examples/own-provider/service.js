// Stands in for a company's own translation service. It knows a few words of German.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

const german = new Map(Object.entries({ Hello: "Hallo", Save: "Speichern", Page: "Seite", of: "von" }));

async function answerTo(request) {
  if (request.headers.authorization !== "Bearer example-key") return [401, { error: "the key is not known" }];
  const { texts, source, target } = await json(request);
  if (source !== "en" || target !== "de") return [404, { error: "only English into German" }];
  return [200, { texts: texts.map((text) => text.replace(/\w+/g, (word) => german.get(word) ?? word)) }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answerTo(request).catch(() => [400, { error: "the request is not valid" }]);
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});
server.listen(Number(process.argv[2] ?? 8470), "127.0.0.1", () => {
  process.stdout.write(`http://127.0.0.1:${server.address().port}\n`);
});
