import { isPseudoCulture } from "../../src/catalog/culture.ts";
import { mask } from "../../src/messages/mask.ts";
import { encodeEntities } from "../../src/messages/masks/entities.ts";
import { prepare } from "../../src/messages/prepare.ts";
import { isWords } from "../../src/messages/segment.ts";
import { rulesOf } from "../../src/plan/plan.ts";

const mostPerCulture = 600;

/**
 * People's translations of one project, by culture, each with the replies that a service would give for it.
 * `left` counts those that cannot be replayed, by reason.
 */
export function samplesOf(catalogs, left) {
  const byCulture = new Map();
  for (const plan of catalogs.flatMap(({ cultures }) => cultures)) {
    // These never reach a service.
    if (isPseudoCulture(plan.culture)) continue;
    const people = [...plan.entries.values()].filter(
      ({ state, source, current }) =>
        state === "human" && !source.verbatim && /\p{L}/u.test(source.text) && current?.text,
    );
    // Translation platforms fill gaps with the source. A copy counts only if it is short and its file has few.
    const isCopy = ({ source, current }) => current.text.trim() === source.text.trim();
    const hasFewCopies = people.filter(isCopy).length < 0.1 * people.length;
    const entries = byCulture.get(plan.culture) ?? [];
    byCulture.set(plan.culture, entries);
    for (const entry of people) {
      if (!isCopy(entry) || (hasFewCopies && entry.source.text.split(" ").length < 3)) entries.push({ plan, entry });
      else left.copies++;
    }
  }
  return [...byCulture.values()].map((entries) => {
    const step = Math.ceil(entries.length / mostPerCulture);
    const replyTo = new Map();
    const samples = [];
    for (const { plan, entry } of entries.filter((_, index) => index % step === 0)) {
      const sample = sampleOf(plan, entry);
      // A service has one reply to a text, so of two translations only the first can be replayed.
      const firstReplyTo = (sent) => replyTo.get(sent) ?? sample.replies.find((each) => each.sent === sent).reply;
      const fits = sample?.replies.every(({ sent, reply }) => firstReplyTo(sent) === reply);
      if (!fits) left[sample ? "repeats" : "unlike"]++;
      else {
        for (const { sent, reply } of sample.replies) replyTo.set(sent, reply);
        samples.push(sample);
      }
    }
    return { samples, replyTo };
  });
}

/** Nothing where the lines or placeholders differ from the source's, which a reply's may not. */
function sampleOf(plan, entry) {
  const rules = rulesOf(plan.rules, entry);
  const source = prepare(entry.source.text, rules);
  const translated = prepare(entry.current.text, { ...rules, sourceCulture: rules.targetCulture }).segments;
  if (translated.length === 0 || translated.length !== source.segments.length) return undefined;
  const replies = source.segments.map((segment, index) => replyOf(segment, translated[index]));
  if (replies.some(({ restored }) => !restored)) return undefined;
  const { text } = source.assemble(replies.map(({ restored }) => restored));
  // `unchecked` is what would be written if no check were run.
  return text && { plan, entry, rules, replies, unchecked: text };
}

function replyOf(segment, translation) {
  const masked = mask(segment, "xml");
  const tags = masked.markup === "xml" ? masked.text.match(/<[^>]*>/g) : [];
  const masks = segment
    .filter((part) => !isWords(part))
    .map(({ raw, sample }) => ({ raw, mask: sample === undefined ? tags.shift() : String(sample) }));
  const words = (text) => (masked.markup === "xml" ? encodeEntities(text) : text);
  const reply = translation
    .map((part) => {
      const at = isWords(part) ? -1 : masks.findIndex(({ raw }) => raw === part.raw);
      return at === -1 ? words(part.raw ?? part) : masks.splice(at, 1)[0].mask;
    })
    .join("");
  return { segment, masked, sent: masked.text, reply, restored: masked.restore(reply).segment };
}
