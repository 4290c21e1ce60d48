import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import type { Answer } from "../support/servers/loopback.ts";
import { busiest, fakeDeepl, lettersOf } from "../translate/setup.ts";
import { drawing, seed } from "./seeded.ts";

const rate = 25;
const cultures = ["de", "fr", "it", "nl"];
const shapes = [
  (name: string) => `Open the drawer ${name}`,
  (name: string) => `Move {${name}} to {place} beside ${name}`,
  (name: string) => `Read <b>the note ${name}</b> from {sender}`,
  (name: string) => `Close ${name} first.\nThen ask {owner} about ${name}.`,
];
const source = Object.fromEntries(
  Array.from({ length: 2500 }, (_, index) => [`key${index}`, shapes[index % 4]?.(`q${lettersOf(index)}`) ?? ""]),
);

/** Each culture changes the words in its own way, so a text that lands on another key or in another file shows. */
const render = (text: string, culture: string) =>
  text.replace(/<[^>]*>|\{\w+\}|\b([A-Za-z]{2,})\b/g, (kept, word) => (word ? word + culture : kept));
const masks = /<[^>]*>|900\d\d|X\d+X/;

test(`10,000 texts come through a failing service unharmed, and a second run completes them (seed ${seed})`, async () => {
  const draw = drawing(seed);
  const met = new Set<string>();
  let hasQuota = true;
  let quota = 6000;
  const answer = (texts: string[], target: string): Answer => ({
    body: { translations: texts.map((text) => ({ text: render(text, target.toLowerCase()) })) },
  });
  const faults: Record<string, (texts: string[], target: string) => Answer> = {
    busy: () => ({ status: 429 }),
    "busy, with a wait": () => ({ status: 429, headers: { "retry-after": "0.2" } }),
    outage: () => ({ status: 500 + draw(5), body: "<html><h1>Bad gateway</h1></html>" }),
    hang: () => "hang",
    reset: () => "reset",
    "login page": () => ({ body: "<html><h1>Sign in</h1></html>" }),
    "cut-off JSON": () => ({ headers: { "content-type": "application/json" }, body: '{"translations":[{"text":"Ö' }),
    "short reply": (texts, target) => answer(texts.toSpliced(draw(texts.length), 1), target),
  };
  // Dealt like cards, so that every seed meets every fault.
  const deck: (string | undefined)[] = [];
  const deepl = await fakeDeepl({
    fault({ texts, target }) {
      if (!hasQuota) return { status: 456 };
      if (deck.length === 0) deck.push(...Object.keys(faults), ...Array(16).fill(undefined));
      const [name] = deck.splice(draw(deck.length), 1);
      if (name) return met.add(name) && faults[name]?.(texts, target);
      quota -= texts.length;
      hasQuota = quota > 0;
    },
    translate(text, { target }) {
      const reply = render(text, target.toLowerCase());
      const mask = masks.exec(reply)?.[0];
      if (!mask || draw(20) > 0) return reply;
      met.add("lost mask");
      return reply.replace(mask, ["", `${mask} ${mask}`, "{9}"][draw(3)] ?? "");
    },
  });
  const folder = scratch({
    "translator.config.json": {
      targetCultures: cultures,
      providers: [{ ...deepl.settings, requestsPerSecond: rate, concurrency: 32, timeout: 3 }],
    },
    "locales/en.json": source,
    ...Object.fromEntries(cultures.map((culture) => [`locales/${culture}.json`, {}])),
  });
  const fill = async () => {
    const { code, stderr } = await locsync(folder.root, ["fill", "--quiet"]);
    const written = cultures.flatMap((culture) =>
      Object.entries(folder.json(`locales/${culture}.json`)).map(([key, text]) => ({ culture, key, text })),
    );
    expect(written.filter(({ culture, key, text }) => text !== render(source[key] ?? "", culture))).toEqual([]);
    expect(busiest(deepl.requests.splice(0))).toBeLessThanOrEqual(rate);
    return { code, stderr, count: written.length };
  };

  const first = await fill();
  expect([first.code, first.stderr]).toEqual([1, expect.stringContaining("deepl is set aside: the account's quota")]);
  expect(first.count).toSatisfy((count: number) => count > 3000 && count < 9000);
  [hasQuota, quota] = [true, Number.POSITIVE_INFINITY];
  expect(await fill()).toEqual({ code: 0, stderr: "", count: 10_000 });
  expect([...met].sort()).toEqual([...Object.keys(faults), "lost mask"].sort());
}, 240_000);
