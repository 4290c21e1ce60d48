import { count } from "../../wording/count.ts";
import { messageOf } from "../../wording/messageOf.ts";
import { type Changes, pageSize, type ReviewRow, type RowRef } from "../protocol.ts";
import { ask } from "./ask.ts";
import type { Browsing } from "./Browsing.ts";
import type { Model, Notice, OpenDialog, Undoable } from "./Model.ts";
import { noticeOf } from "./noticeOf.ts";

/** The rows of one key press or click. `name` is the key of a single row. */
interface Approval {
  readonly rows: readonly RowRef[];
  readonly name?: string;
}

const mostUndoable = 200;

/** What a person can do to rows. Where no row is named, it is done to the selection, or else to the active row. */
export class Deciding {
  readonly #model: Model;
  readonly #browsing: Browsing;
  readonly #unsent: Approval[] = [];
  #sending: Promise<void> | undefined;
  #undoing: Promise<void> = Promise.resolve();

  constructor(model: Model, browsing: Browsing) {
    this.#model = model;
    this.#browsing = browsing;
  }

  edit(row = this.#model.activeRow): void {
    const { editing, drafts } = this.#model.state;
    if (!row || row.id === editing?.row.id) return;
    if (row.can.edit) this.#model.set({ editing: drafts.get(row.id) ?? { row, changes: {} }, notice: undefined });
    else this.#refuse("edited", row);
  }

  /** What was typed stays as a draft. */
  async closeEditor(): Promise<void> {
    const hasFocus = document.activeElement?.closest(".editor") || document.activeElement === document.body;
    this.#model.set({ editing: undefined });
    if (hasFocus) this.#model.focusRow();
  }

  /** Shows a row that the editor has saved. */
  async saved(row: ReviewRow, step: string | undefined): Promise<void> {
    const model = this.#model;
    model.dropDraft(row.id);
    model.refuse([], [row.id]);
    if (step) this.#remember({ step, first: row.id, label: `the edit of ${row.key}` });
    this.#browsing.keep([row.id]);
    await this.#browsing.load();
    this.#browsing.select([row], false);
    if (model.state.editing?.row.id === row.id) await this.closeEditor();
    const lines = model.state.view?.rows.find(({ id }) => id === row.id)?.findings.map(({ message }) => message);
    model.set({ notice: { isBad: false, title: `Saved ${row.key}.`, lines, offersUndo: step !== undefined } });
  }

  approve(named?: ReviewRow): void {
    const { rows, row } = this.#targets(named);
    const { silence, drafts } = this.#model.state;
    if (rows.length === 0) return;
    if (!row) {
      if (this.#isInSight(rows)) this.sendApproval({ rows });
      else this.open({ kind: "approve", rows });
    } else if (silence)
      this.#model.set({ notice: { isBad: true, title: `${row.key} was not approved.`, lines: [silence] } });
    else if (drafts.has(row.id)) this.#refuse("approved", row, "It has a draft. Save or discard that first.");
    else if (!row.can.approve && row.state !== "human") this.#refuse("approved", row);
    else {
      this.sendApproval({ rows, name: row.key });
      void this.#browsing.step(named ? 0 : 1);
    }
  }

  /** Approvals that come while one is being written go together in the next, so reading never waits for the disk. */
  sendApproval(approval: Approval): void {
    const ids = approval.rows.map(({ id }) => id);
    this.#unsent.push(approval);
    this.#browsing.keep(ids);
    this.#browsing.select(approval.rows, false);
    this.#model.set({ editing: undefined, pending: new Set([...this.#model.state.pending, ...ids]) });
    this.#sending ??= this.#sendApprovals();
  }

  retranslate(named?: ReviewRow): void {
    const { rows, row } = this.#targets(named);
    if (row && !row.can.translate) this.#refuse("translated", row);
    else if (rows.length > 0) this.open({ kind: "retranslate", rows, replaced: row?.isPersons ? row : undefined });
  }

  /** Shows the rows as a service's texts have left them. */
  async retranslated(rows: readonly RowRef[], changes: Changes): Promise<void> {
    const label = `the translation of ${count(changes.written, "text")}`;
    if (changes.undo) this.#remember({ step: changes.undo, first: rows[0]?.id, label });
    this.#browsing.select(rows, false);
    await this.#conclude(idsOf(rows), changes, "Not translated", noticeOf(changes, "Translated", "came back the same"));
  }

  /** Takes back the latest edit, approval or retranslation, once any approval that is on its way has been written. */
  undo(): Promise<void> {
    this.#undoing = this.#undoing.then(() => this.#sending).then(() => this.#undoLatest());
    return this.#undoing;
  }

  fill(): void {
    const { culture, catalog } = this.#model.state.filter;
    this.open({ kind: "fill", culture, catalog });
  }

  open(dialog: OpenDialog): void {
    this.#model.set({ editing: undefined, dialog, notice: undefined });
  }

  async #sendApprovals(): Promise<void> {
    while (this.#unsent.length > 0) {
      const batch = this.#unsent.splice(0);
      const rows = [...new Map(batch.flatMap((each) => each.rows).map((row) => [row.id, row])).values()];
      const changes = await ask("approve", { rows }).catch((error: unknown) => allRefused(idsOf(rows), error));
      const refused = new Set(changes.refused.flatMap(([, ids]) => ids));
      for (const approval of batch) {
        const ids = idsOf(approval.rows).filter((id) => !refused.has(id));
        const label = `the approval of ${approval.name ?? count(batch.length > 1 ? ids.length : changes.written, "text")}`;
        const own = batch.length > 1 ? ids : undefined;
        if (changes.undo && ids.length > 0) this.#remember({ step: changes.undo, rows: own, first: ids[0], label });
      }
      await this.#conclude(idsOf(rows), changes, "Not approved", noticeOf(changes, "Approved", "needed no approval"));
      this.#model.set({ pending: new Set(this.#unsent.flatMap((each) => idsOf(each.rows))) });
    }
    this.#sending = undefined;
  }

  async #undoLatest(): Promise<void> {
    const model = this.#model;
    const latest = model.state.undoable.at(-1);
    if (!latest) return model.set({ notice: { isBad: false, title: "There is nothing to undo." } });
    const { step, rows, first, label } = latest;
    const fail = (lines: readonly string[]): void =>
      model.set({ notice: { isBad: true, title: `Could not undo ${label}.`, lines } });
    let changes: Changes;
    try {
      changes = await ask("undo", { step, rows });
    } catch (error) {
      return fail([messageOf(error)]);
    }
    model.set({ undoable: model.state.undoable.filter((each) => each !== latest) });
    if (changes.warnings.length > 0) return fail(changes.warnings);
    // The key press was on a row that needed no approval.
    if (changes.written === 0 && changes.refused.length === 0) return this.#undoLatest();
    const notice =
      changes.refused.length > 0 ? noticeOf(changes, "Restored", "") : { isBad: false, title: `Undid ${label}.` };
    await this.#conclude(first ? [first] : [], changes, "Not undone", notice);
    if (first && !model.state.editing) await this.#browsing.reveal(first);
  }

  /** Shows the rows as they are after a change, each refusal on its row, and then what became of the whole. */
  async #conclude(ids: readonly string[], changes: Changes, refusalTitle: string, notice: Notice): Promise<void> {
    this.#browsing.keep(ids);
    this.#model.refuse(
      changes.refused.map(([reason, refused]) => [`${refusalTitle}: ${reason}`, refused]),
      ids,
    );
    await this.#browsing.load();
    this.#model.set({ notice: { ...notice, offersUndo: changes.undo !== undefined } });
  }

  #remember(latest: Undoable): void {
    this.#model.set({ undoable: [...this.#model.state.undoable, latest].slice(-mostUndoable) });
  }

  #targets(named: ReviewRow | undefined): { rows: RowRef[]; row?: ReviewRow } {
    const { selected } = this.#model.state;
    if (!named && selected.size > 0) return { rows: [...selected.values()] };
    const row = named ?? this.#model.activeRow;
    return { rows: row ? [{ id: row.id, stamp: row.stamp }] : [], row };
  }

  /** The selection is all on this page, and the person is not looking at another row, thinking that it is meant. */
  #isInSight(rows: readonly RowRef[]): boolean {
    const { view, selected } = this.#model.state;
    const shown = view?.rows.filter(({ id }) => selected.has(id)) ?? [];
    const isElsewhere = document.activeElement?.closest("tbody") && !selected.has(this.#model.activeRow?.id ?? "");
    return rows.length <= pageSize && shown.length === rows.length && !isElsewhere;
  }

  #refuse(done: string, row: ReviewRow, why = row.note ?? "It has no translation of its own."): void {
    const refusals = new Map(this.#model.state.refusals).set(row.id, {
      reason: `Not ${done}: ${why}`,
      stamp: row.stamp,
    });
    this.#model.set({ refusals, notice: { isBad: true, title: `${row.key} cannot be ${done}.`, lines: [why] } });
  }
}

function idsOf(rows: readonly RowRef[]): string[] {
  return rows.map(({ id }) => id);
}

function allRefused(ids: readonly string[], error: unknown): Changes {
  const reason = messageOf(error);
  return { written: 0, same: 0, refusals: [{ reason, count: ids.length }], refused: [[reason, ids]], warnings: [] };
}
