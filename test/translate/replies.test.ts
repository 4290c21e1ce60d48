import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { fakeDeepl, fakeMyMemory, job, manyJobs, textsOf, translate, translatorOf } from "./setup.ts";

const labels = ["Save", "Open the door", "Print all pages", "Close", "Send a letter", "Book a room"];
const jobs = labels.map((text) => job(text));
const outage = "Der Dienst macht gerade Pause";

/** Makes every cached reply this one, as a release without the checks could have stored it. */
function poison(cache: string, value: object) {
  const path = `${cache}/replies-v1/${readdirSync(`${cache}/replies-v1`)[0]}`;
  const stored = JSON.stringify({ value });
  for (const key of readFileSync(path, "utf8").match(/^[^\t\n]+/gm) ?? []) {
    appendFileSync(path, `${key}\t${crc32(key + stored).toString(36)}\t${stored}\n`);
  }
}

test("a refused reply is asked for again, then of the next provider, and a repaired one is written", async () => {
  const deepl = await fakeDeepl({ translate: (text) => text });
  const mymemory = await fakeMyMemory({ translate: () => '"bist du bereit"' });
  const { outcomes } = await translate([deepl.settings, mymemory.settings], [job("Are you ready?")]);
  expect(outcomes).toEqual([{ kind: "done", text: "Bist du bereit?", from: "service", provider: "mymemory" }]);
  expect(deepl.sent()).toHaveLength(2);
});

test("a text that fails differently each time is paid for twice, and then no more", async () => {
  const deepl = await fakeDeepl({ translate: () => `Sure! Version ${deepl.requests.length}: Sichern` });
  const { root } = scratch();
  for (let run = 0; run < 3; run++) {
    expect(textsOf(await translate([deepl.settings], [job("Save")], root))).toEqual([
      expect.stringContaining("a note"),
    ]);
  }
  expect(deepl.requests).toHaveLength(2);
});

test("a megabyte of reply is refused, and does not fill the cache", async () => {
  const deepl = await fakeDeepl({ translate: () => "Weiter ".repeat(150_000) });
  const folder = scratch();
  expect(textsOf(await translate([deepl.settings], [job("Next")], folder.root))[0]).toMatch(/far longer/);
  expect(JSON.stringify(folder.snapshot()).length).toBeLessThan(5000);
});

test.each([
  ["an echo", { reply: "Open the door" }, [jobs[1] ?? job("")]],
  ["an error that came twice", { reply: "Service temporarily unavailable", repeated: true }, [job("Open {0}")]],
  ["one reply for many texts", { reply: outage }, jobs],
])("%s in an earlier release's cache is not served", async (_, value, due) => {
  const deepl = await fakeDeepl();
  const { root } = scratch();
  await translate([deepl.settings], due, root);
  poison(root, value);
  expect(textsOf(await translate([deepl.settings], due, root))).toEqual(due.map(({ text }) => `[DE] ${text}`));
});

test("one reply for text after text sets the provider aside, takes back the first ones, and is forgotten", async () => {
  let isDown = true;
  const first = await fakeMyMemory({ translate: (text) => (isDown ? outage : `Wieder ${text}`) });
  const deepl = await fakeDeepl();
  const { root } = scratch();
  const settings = { ...first.settings, concurrency: 1 };
  const result = await translate([settings, deepl.settings], jobs, root);
  expect(textsOf(result)).toEqual(labels.map((text) => `[DE] ${text}`));
  expect(result.warnings).toEqual([`mymemory is set aside: it gives one reply for many texts: "${outage}"`]);
  expect(first.requests).toHaveLength(3);
  isDown = false;
  expect(textsOf(await translate([settings], [job("Save")], root))).toEqual(["Wieder Save"]);
});

test("one reply for a few texts among good ones is refused for good, also alone, and the provider stays", async () => {
  const odd = labels.slice(0, 4);
  const deepl = await fakeDeepl({ translate: (text) => (odd.includes(text) ? outage : `[DE] ${text}`) });
  const { root } = scratch();
  const result = await translate([deepl.settings], jobs, root);
  expect(result.outcomes.map(({ kind }) => kind)).toEqual([...Array(4).fill("failed"), "done", "done"]);
  expect(result.warnings).toEqual([]);
  deepl.requests.length = 0;
  expect(textsOf(await translate([deepl.settings], [job("Save")], root))[0]).toMatch(/the same for many texts/);
  expect(deepl.requests).toEqual([]);
});

test("the last-resort mask does not let such a reply through for a text with a placeholder", async () => {
  const deepl = await fakeDeepl({ translate: (text) => (text === "Close" ? "Zu" : outage) });
  const texts = textsOf(await translate([deepl.settings], [job("Remember the parcel for {0}"), ...jobs.slice(0, 4)]));
  expect(texts[0]).toMatch(/^failed/);
});

test("synonyms may share a translation", async () => {
  const deepl = await fakeDeepl({ translate: () => "Löschen" });
  const synonyms = ["Delete", "Remove", "Erase", "Clear", "Wipe"].map((text) => job(text));
  expect(textsOf(await translate([deepl.settings], synonyms))).toEqual(Array(5).fill("Löschen"));
});

test("labels that are all in another language are refused together", async () => {
  const french = [
    "Enregistrer",
    "Ouvrir la porte",
    "Imprimer les pages",
    "Fermer",
    "Écrire une lettre",
    "Réserver un lit",
  ];
  const deepl = await fakeDeepl({ translate: (text) => french[labels.indexOf(text)] ?? "" });
  expect(textsOf(await translate([deepl.settings], jobs))).toEqual(Array(6).fill(expect.stringContaining("not in de")));
});

test("placeholders that were moved out of the sentence are asked for with other masks", async () => {
  const deepl = await fakeDeepl({
    translate: (text) => (text.includes("<") ? '<x id="1"/><x id="2"/> Wir gaben Bücher an' : `[DE] ${text}`),
  });
  const text = "We gave {0} books to {1}";
  expect(textsOf(await translate([deepl.settings], [job(text)]))).toEqual([`[DE] ${text}`]);
});

test("the pseudo provider is exempt from the checks of language", async () => {
  expect(textsOf(await translate([{ type: "pseudo" }], [job("Are you ready?", "ja")]))).toEqual([
    "[Áŕé ýóú ŕéáðý? ····]",
  ]);
});

test("replies that arrive long after a stop are cached, and not paid for by a run that starts meanwhile", async () => {
  const stop = new AbortController();
  let answer = () => {};
  const held = new Promise<undefined>((resolve) => (answer = () => resolve(undefined)));
  const deepl = await fakeDeepl({ fault: () => void stop.abort() ?? held });
  const translator = await translatorOf([deepl.settings]);
  const stopped = await translator.translate(manyJobs(2), { signal: stop.signal });
  expect(textsOf(stopped)).toEqual(Array(2).fill("failed: the run was stopped"));
  const next = translator.translate(manyJobs(2));
  await sleep(50);
  answer();
  expect((await next).outcomes).toMatchObject([{ from: "cache" }, { from: "cache" }]);
  expect(deepl.requests).toHaveLength(1);
});

test("closing can wait for the replies of a stopped run", async () => {
  const stop = new AbortController();
  const deepl = await fakeDeepl({ fault: () => void stop.abort() ?? sleep(1300, undefined) });
  const { root } = scratch();
  const translator = await translatorOf([deepl.settings], root);
  await translator.translate([job("Save")], { signal: stop.signal });
  await translator.close({ waitForReplies: true });
  expect((await translate([deepl.settings], [job("Save")], root)).outcomes).toMatchObject([{ from: "cache" }]);
});
