import { type Masked, type MaskStyle, mask } from "../messages/mask.ts";
import type { Segment } from "../messages/segment.ts";
import type { Link } from "./chain.ts";
import { pairOf } from "./pairOf.ts";
import { joinPieces, splitText } from "./pieces.ts";
import { redact } from "./redact.ts";
import type { Task } from "./Task.ts";
import type { Pair, Unit } from "./unit.ts";

/** One segment of a task, masked, and cut into units where it is too long for one. */
export interface Ask {
  readonly index: number;
  readonly masked: Masked;
  readonly pieces: readonly { readonly unit: Unit; readonly gap: string }[];
  isAccepted?: boolean;
}

const maxContext = 2000;

/** The open tasks as one provider would get them in one mask style, with each distinct string once. */
export class Round {
  readonly units: Map<string, Unit> = new Map();
  readonly asks: Map<Task, readonly Ask[]> = new Map();
  readonly #link: Link;

  constructor(tasks: readonly Task[], link: Link, style: MaskStyle) {
    this.#link = link;
    const pairs = new Map<string, ReturnType<typeof pairOf>>();
    for (const task of tasks) {
      if (task.outcome || task.skips === link) continue;
      const { sourceCulture, targetCulture } = task.job.rules;
      const cultures = `${sourceCulture} ${targetCulture}`;
      if (!pairs.has(cultures)) pairs.set(cultures, pairOf(link, sourceCulture, targetCulture));
      const pair = pairs.get(cultures);
      if (typeof pair === "string") task.blame(link, pair);
      if (typeof pair !== "object") continue;
      this.asks.set(
        task,
        task.open().map(([index, segment]) => this.#ask(task, index, segment, style, pair)),
      );
    }
  }

  /** Verifies the replies that the task's units have, and ends the task where they make a whole. */
  settle(task: Task, from: "service" | "cache"): void {
    const asks = this.asks.get(task) ?? [];
    for (const ask of asks) {
      if (ask.isAccepted || ask.pieces.some(({ unit }) => unit.reply === undefined)) continue;
      const reply = joinPieces(ask.pieces.map(({ unit, gap }) => ({ text: unit.reply ?? "", gap })));
      const result = ask.masked.restore(reply);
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
    return (this.asks.get(task) ?? []).flatMap(({ isAccepted, pieces }) => {
      const units = isAccepted ? [] : pieces.map(({ unit }) => unit);
      const unknown = units.filter(({ reply }) => reply === undefined);
      return unknown.length > 0 ? unknown : units.filter(({ final }) => !final);
    });
  }

  #ask({ job }: Task, index: number, segment: Segment, style: MaskStyle, pair: Pair): Ask {
    const masked = mask(segment, style);
    const { takesContext, limits } = this.#link.provider;
    const { markup } = masked;
    const context = (takesContext && job.comment?.trim().slice(0, maxContext)) || undefined;
    const group = `${pair.source}\0${pair.target}\0${markup}\0${context ?? ""}`;
    // "Delete {0}" in pieces is "Delete". Were the two one in the cache, the last resort would be found first.
    const origin = style === "pieces" && segment.length > 1 ? mask(segment, "xml").text : "";
    const pieces = splitText(masked.text, limits.bytes, markup !== "text").map(({ text, gap }) => {
      const id = `${group}\0${origin}\0${text}`;
      const unit = this.units.get(id) ?? { text, pair, markup, context, group, id, culture: job.rules.targetCulture };
      this.units.set(id, unit);
      return { unit, gap };
    });
    return { index, masked, pieces };
  }

  #blame(task: Task, fault: string): void {
    const { name, secrets } = this.#link;
    task.blame(this.#link, `${name}: the reply is unusable (${redact(fault, secrets)})`);
  }
}
