import { readdirSync } from "node:fs";
import { join } from "node:path";
import { languageOf, scriptOf } from "../../src/catalog/culture.ts";
import { prepare } from "../../src/messages/prepare.ts";
import { planProject } from "../../src/operations/planProject.ts";
import { openProject } from "../../src/operations/project.ts";
import { createDoubtFinder } from "../../src/translate/checks/doubts.ts";
import { repairOrRefuse } from "../../src/translate/checks/runChecks.ts";
import { createTranslator } from "../../src/translate/createTranslator.ts";
import { newFolder } from "../folders.js";
import { Scoreboard } from "../Scoreboard.js";
import { faults } from "./faults.js";
import { samplesOf } from "./samples.js";

const provider = `export default {
  destination: "this machine",
  masks: ["xml"],
  limits: { texts: 50, bytes: 100000, concurrency: 1 },
  deterministic: true,
  language: (culture) => culture.baseName,
  translate: async ({ texts }) => texts.map((text) => globalThis.replay(text) ?? ""),
};`;
/** A language with fewer texts is counted in the totals, and not judged by itself. */
const fewestToJudge = 300;

export async function measure(folder, list) {
  const root = newFolder({ "replay.mjs": provider });
  const replay = async (samples, replyTo) => {
    globalThis.replay = replyTo;
    const translator = await createTranslator({
      providers: [{ type: "./replay.mjs" }],
      env: {},
      root,
      cache: newFolder(),
    });
    const jobs = samples.map(({ entry, rules }) => ({ text: entry.source.text, key: entry.id, rules }));
    const { outcomes } = await translator.translate(jobs);
    await translator.close();
    return outcomes;
  };
  const left = { copies: 0, unlike: 0, repeats: 0 };
  const languages = new Map();
  const injected = new Map();
  const count = (kind, isCaught) => {
    const [caught, all] = injected.get(kind) ?? [0, 0];
    injected.set(kind, [caught + Number(isCaught), all + 1]);
  };

  let projects = 0;
  for (const name of readdirSync(folder)) {
    const catalogs = await catalogsIn(join(folder, name));
    const cultures = samplesOf(catalogs, left).filter(({ samples }) => samples.length > 0);
    if (cultures.length > 0) projects++;
    const findDoubts = createDoubtFinder({}, asMachineTexts(catalogs));
    for (const [place, { samples, replyTo }] of cultures.entries()) {
      const culture = samples[0].plan.culture;
      const tally = languages.get(languageOf(culture)) ?? { texts: 0, written: 0, repaired: 0, doubted: 0 };
      languages.set(languageOf(culture), tally);
      const outcomes = await replay(samples, (text) => replyTo.get(text));
      for (const [index, { plan, entry, unchecked }] of samples.entries()) {
        const { text, reason } = outcomes[index];
        const show = (what, detail) => list(what, name, culture, ...[entry.source.text, unchecked, detail].map(quote));
        tally.texts++;
        if (text === undefined) {
          show("refused", reason);
          continue;
        }
        tally.written++;
        if (text !== unchecked) tally.repaired++;
        if (text !== unchecked) show("repaired", text);
        const [doubt] = findDoubts(plan, entry, text);
        if (doubt) tally.doubted++;
        if (doubt) show("doubted", `${doubt.code} ${doubt.message}`);
      }

      // Faults are injected into texts that pass as they are, so that every catch is the fault's.
      const clean = samples.filter(({ unchecked }, index) => outcomes[index].text === unchecked);
      const others = cultures.slice(place + 1).concat(cultures.slice(0, place));
      if (clean.length === 0 || languageOf(culture) === languageOf(samples[0].rules.sourceCulture)) continue;
      injectFaults(clean, others, (kind, isCaught, ...shown) => {
        count(kind, isCaught);
        if (!isCaught) list("missed", kind, culture, ...shown.map(quote));
      });
      const some = clean.filter(({ replies }) => replies.length === 1).slice(0, 40);
      if (some.length < 40) continue;
      const stock = clean.findLast(({ replies }) => replies[0].sent.length > 25)?.replies[0].reply ?? some[0].unchecked;
      for (const { text } of await replay(some, () => stock)) count("one reply for many texts", text === undefined);
      const neighbour = others.find((other) => isOther("language", culture, other) && hasAll(other, some));
      if (!neighbour) continue;
      const foreign = await replay(some, (sent) => neighbour.replyTo.get(sent));
      if (foreign.some(({ text }) => text !== undefined))
        list("missed", "another language, for 40 texts", culture, neighbour.samples[0].plan.culture);
      for (const { text } of foreign) {
        count("another language, for 40 texts", text === undefined);
      }
    }
  }
  report(projects, languages, injected, left);
}

const quote = (text) => JSON.stringify(text);
const hasAll = ({ replyTo }, samples) => samples.every(({ replies }) => replyTo.has(replies[0].sent));

async function catalogsIn(cwd) {
  try {
    return (await planProject(await openProject({ cwd }))).catalogs;
  } catch (error) {
    console.error(`${cwd} is left out: ${error.message.split("\n")[0]}`);
    return [];
  }
}

/** Only a machine's texts have doubts, so the people's are given that state. */
function asMachineTexts(catalogs) {
  for (const { entries } of catalogs.flatMap(({ cultures }) => cultures)) {
    for (const entry of entries.values()) if (entry.state === "human") entry.state = "machine";
  }
  return catalogs;
}

/** `script`: in another script. `language`: another language in the same script. */
function isOther(what, culture, { samples }) {
  const other = samples[0].plan.culture;
  if ([culture, samples[0].rules.sourceCulture].some((each) => languageOf(each) === languageOf(other))) return false;
  return (scriptOf(culture) === scriptOf(other)) === (what === "language");
}

function injectFaults(samples, others, count) {
  const single = samples.filter(({ replies }) => replies.length === 1);
  const culture = samples[0].plan.culture;
  const candidates = { script: [], language: [] };
  for (const what of ["script", "language"]) candidates[what] = others.filter((each) => isOther(what, culture, each));
  const long = single.filter(({ replies: [{ sent }] }) => /^[^<?]{60,}\.$/.test(sent));
  for (const [kind, spoil] of Object.entries(faults)) {
    let done = 0;
    for (const [seed, { entry, rules, replies, unchecked }] of single.entries()) {
      const [{ segment, masked, sent, reply }] = replies;
      const other = (what) => {
        const found = candidates[what][seed % candidates[what].length]?.replyTo.get(sent);
        return found !== sent && found !== reply && found;
      };
      const longer = long[seed % long.length]?.replies[0].reply;
      const spoiled = spoil({ reply, sent, seed, other, longer });
      if (!spoiled || spoiled === reply) continue;
      const restored = masked.restore(spoiled).segment;
      const hadParagraphs = spoiled.includes("\n");
      const checked = restored && repairOrRefuse(segment, restored, rules, { hadParagraphs }).segment;
      const text = checked && prepare(entry.source.text, rules).assemble([checked]).text;
      count(kind, text === undefined || inOneStyle(text) === inOneStyle(unchecked), sent, spoiled, text);
      if (++done === 20) break;
    }
  }
}

/** A repair writes the language's usual end mark, which a translator may not have. */
function inOneStyle(text) {
  return text.replace(/[¿¡]/g, "").replace(/\s?[.:?!。：？！।؟;։۔።။។]\s*$/, ".");
}

function report(projects, languages, injected, left) {
  const board = new Scoreboard();
  const sum = (field) => [...languages.values()].reduce((total, each) => total + each[field], 0);
  const share = (part, whole) => `${part} of ${whole}, ${((100 * part) / whole).toFixed(2)}%`;
  const [texts, written, repaired, doubted] = ["texts", "written", "repaired", "doubted"].map(sum);
  const judged = [...languages].filter(([, each]) => each.texts >= fewestToJudge);
  judged.sort(([, a], [, b]) => a.written / a.texts - b.written / b.texts);
  const below = judged.filter(([, each]) => each.written < 0.99 * each.texts);

  board.note("projects", projects);
  board.judge(`languages with ${fewestToJudge} texts or more`, judged.length, "at least 30", judged.length >= 30);
  board.note("left out: copies of the source", left.copies);
  board.note("left out: other lines or placeholders than the source", left.unlike);
  board.note("left out: a second translation of one source", left.repeats);
  board.judge("people's translations written", share(written, texts), "at least 99.7%", written >= 0.997 * texts);
  for (const [language, each] of below.length > 0 ? below : judged.slice(0, 1)) {
    board.judge(`lowest: ${language}`, share(each.written, each.texts), "at least 99%", below.length === 0);
  }
  board.judge("of those, repaired", share(repaired, written), "at most 2%", repaired <= 0.02 * written);
  board.judge("of those, doubted", share(doubted, written), "at most 3%", doubted <= 0.03 * written);
  for (const [kind, [caught, all]] of injected) {
    board.judge(`caught: ${kind}`, share(caught, all), "at least 97%", caught >= 0.97 * all);
  }
}
