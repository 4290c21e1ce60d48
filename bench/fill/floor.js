// The least that a cold fill can take: the same texts, in the fewest even batches that keep every connection busy.
// It masks, verifies, caches and records nothing.
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { json } from "node:stream/consumers";

const [url, connections, ...cultures] = process.argv.slice(2);
const source = JSON.parse(readFileSync("locales/en.json", "utf8"));
const [keys, texts] = [Object.keys(source), Object.values(source)];

const post = (body) =>
  new Promise((resolve) => {
    const options = { method: "POST", headers: { "content-type": "application/json" } };
    request(`${url}/v2/translate`, options, (response) => resolve(json(response))).end(JSON.stringify(body));
  });

// Each connection takes an equal stretch of the cultures' texts, laid end to end. A request holds one culture.
const stretch = Math.ceil((texts.length * cultures.length) / connections);
const results = cultures.map(() => []);
await Promise.all(
  Array.from({ length: connections }, async (_, connection) => {
    const last = Math.min((connection + 1) * stretch, texts.length * cultures.length);
    for (let at = connection * stretch; at < last; ) {
      const [culture, start] = [Math.floor(at / texts.length), at % texts.length];
      const text = texts.slice(start, start + last - at);
      const { translations } = await post({ text, target_lang: cultures[culture] });
      for (const [index, each] of translations.entries()) results[culture][start + index] = each.text;
      at += text.length;
    }
  }),
);
for (const [index, culture] of cultures.entries()) {
  const entries = keys.map((key, at) => [key, results[index][at]]);
  writeFileSync(`locales/${culture}.json`, JSON.stringify(Object.fromEntries(entries), null, 2));
}
