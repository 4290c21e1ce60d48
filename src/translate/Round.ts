import type { Note } from "../../providers/provider.ts";
import { redact } from "../../providers/redact.ts";
import { type Masked, type MaskStyle, mask } from "../messages/mask.ts";
import { hasWords, isWords, type Restored, type Segment, wordsOf } from "../messages/segment.ts";
import type { Link } from "./chain.ts";
import { breachOf } from "./glossary/checkGlossary.ts";
import type { MaskedTerms } from "./glossary/maskTerms.ts";
import { joinPieces, splitText } from "./pieces.ts";
import type { OpenSegment, Task } from "./Task.ts";
import type { Route, Unit } from "./unit.ts";

/** One segment of a task, masked, and cut into units where it is too long for one. */
interface Ask {
  readonly index: number;
  readonly masked: Masked;
  readonly terms: MaskedTerms | undefined;
  readonly pieces: readonly { readonly unit: Unit; readonly gap: string }[];
  isAccepted: boolean;
}

const maxContext = 2000;

/** The open tasks as one provider would get them in one mask style, with each distinct string once. */
export class Round {
  readonly asks: Map<Task, readonly Ask[]> = new Map();
  /** Its part of the work that wants the provider's connections now. */
  readonly share: number;
  readonly #units = new Map<string, Unit>();
  readonly #lastGroups: Partial<Record<Unit["markup"], Pick<Unit, "route" | "context" | "group">>> = {};
  readonly #link: Link;
  readonly #style: MaskStyle;
  readonly #isFirst: boolean;

  constructor(tasks: readonly Task[], link: Link, style: MaskStyle, share: number) {
    this.share = share;
    this.#link = link;
    this.#style = style;
    this.#isFirst = style === link.provider.masks[0];
    for (const task of tasks) {
      if (task.outcome || task.skips === link) continue;
      const route = link.routes.between(task.job.rules.sourceCulture, task.job.rules.targetCulture);
      if (typeof route === "string") task.blame(link, route);
      if (typeof route !== "object") continue;
      this.asks.set(
        task,
        task.open().map((open) => this.#ask(task, open, route)),
      );
    }
  }

  unitsOf(tasks: readonly Task[]): Unit[] {
    const units = new Set<Unit>();
    for (const task of tasks) {
      for (const { pieces } of this.asks.get(task) ?? []) for (const { unit } of pieces) units.add(unit);
    }
    return [...units];
  }

  /** Verifies the replies that the task's units have, and ends the task where they make a whole. */
  settle(task: Task, from: "service" | "cache"): void {
    const asks = this.asks.get(task) ?? [];
    for (const ask of asks) {
      if (ask.isAccepted || !ask.pieces.every(hasReply)) continue;
      const reply = joinPieces(ask.pieces.map(({ unit, gap }) => ({ text: unit.reply ?? "", gap })));
      const restored = ask.masked.restore(reply);
      const result = ask.terms ? applyTerms(restored, ask.terms) : restored;
      ask.isAccepted = !("fault" in result);
      if ("fault" in result) this.#blame(task, result.fault);
      else task.accept(ask.index, result.segment, from);
    }
    const fault = task.assemble();
    if (!fault) return;
    this.#blame(task, fault);
    for (const ask of asks) ask.isAccepted = false;
  }

  /** The units that are worth paying for: those without a reply, or else those whose bad reply may yet change. */
  wanted(task: Task): Unit[] {
    const wanted: Unit[] = [];
    for (const { isAccepted, pieces } of this.asks.get(task) ?? []) {
      if (isAccepted) continue;
      const isWhole = pieces.every(hasReply);
      for (const { unit } of pieces) {
        if ((isWhole ? !unit.final : unit.reply === undefined) && !wanted.includes(unit)) wanted.push(unit);
      }
    }
    return wanted;
  }

  #ask({ job }: Task, { index, segment, form, terms }: OpenSegment, route: Route): Ask {
    const { provider } = route;
    const style = this.#style;
    // A service applies the glossary itself on its first try only. In pieces, a term alone would leave nothing to send.
    const isNative = route.takesGlossary && this.#isFirst;
    const hides = terms && !isNative && (style !== "pieces" || hasWords(terms.segment));
    const visible = hides ? terms.segment : segment;
    const plural = provider.takesNotes ? form : undefined;
    const masked = mask(plural && provider.writesPlurals ? withoutSamples(visible) : visible, style);
    const { markup } = masked;

    const comment = job.comment?.trim().slice(0, maxContext) || undefined;
    const isNoted = provider.takesNotes;
    const hasContext = !isNoted && provider.takesContext && (route.description || comment);
    const context = hasContext ? [route.description, comment].join("\n").trim() : undefined;
    const group = this.#groupOf(route, markup, context);
    const note = isNoted ? (): Note => ({ key: job.key, comment, plural, examples: job.examples?.() }) : undefined;
    const given = isNative ? terms?.terms.map(({ source, target }) => ({ source, target })) : undefined;
    // The key and the neighbours are left out: with them, no two keys would share a reply, and each edit would cost.
    const extras = isNoted || given ? JSON.stringify([isNoted && comment, plural?.category, given]) : "";
    // "Delete {0}" in pieces is "Delete". Were the two one in the cache, the last resort would be found first.
    const origin = style === "pieces" && visible.length > 1 ? mask(visible, "xml").text : "";

    const { bytes, characters } = this.#link.limits;
    const culture = job.rules.targetCulture;
    const pieces = splitText(masked.text, bytes, markup !== "text", characters).map(({ text, gap }) => {
      const id = `${group}\0${extras}\0${origin}\0${text}`;
      let unit = this.#units.get(id);
      if (!unit) {
        unit = {
          text,
          route,
          markup,
          context,
          note,
          terms: given,
          group,
          id,
          culture,
          key: undefined,
          reply: undefined,
          final: undefined,
        };
        this.#units.set(id, unit);
      }
      return { unit, gap };
    });
    return { index, pieces, masked, terms, isAccepted: false };
  }

  /** Mostly the same as the last time, and one string is quicker to compare than thousands that are equal. */
  #groupOf(route: Route, markup: Unit["markup"], context: string | undefined): string {
    const last = this.#lastGroups[markup];
    if (last?.route === route && last.context === context) return last.group;
    const group = `${route.id}\0${markup}\0${context ?? ""}`;
    this.#lastGroups[markup] = { route, context, group };
    return group;
  }

  #blame(task: Task, fault: string): void {
    const { name, secrets } = this.#link;
    task.blame(this.#link, `${name}: the reply is unusable (${redact(fault, secrets)})`);
  }
}

function hasReply({ unit }: { readonly unit: Unit }): boolean {
  return unit.reply !== undefined;
}

function withoutSamples(segment: Segment): Segment {
  return segment.map((part) => (isWords(part) || part.sample === undefined ? part : { ...part, sample: undefined }));
}

/** Whether the terms were masked or left to the service, the result must have them. */
function applyTerms(restored: Restored, { terms, resolve }: MaskedTerms): Restored {
  if ("fault" in restored) return restored;
  const segment = resolve(restored.segment);
  const breach = breachOf(terms, wordsOf(segment));
  return breach ? { fault: `the reply ${breach}` } : { segment };
}
