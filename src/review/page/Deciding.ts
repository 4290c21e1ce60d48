import { messageOf } from "../../wording/messageOf.ts";
import { pageSize, type ReviewRow, type RowRef } from "../protocol.ts";
import { ask } from "./ask.ts";
import type { Browsing } from "./Browsing.ts";
import { draftOf, type Model, type Notice, type OpenDialog } from "./Model.ts";
import { noticeOf } from "./noticeOf.ts";

/** What a person can do to rows. Where no row is named, it is done to the selection, or else to the active row. */
export class Deciding {
  readonly #model: Model;
  readonly #browsing: Browsing;
  #unsent: RowRef[] = [];
  #isSending = false;

  constructor(model: Model, browsing: Browsing) {
    this.#model = model;
    this.#browsing = browsing;
  }

  edit(row = this.#model.activeRow): void {
    if (!row || row.id === this.#model.state.editing?.row.id) return;
    if (!row.can.edit) this.#refuse("This text cannot be edited.", row);
    else if (this.#model.leaveEditor()) this.#model.set({ editing: { row, draft: draftOf(row) }, notice: undefined });
  }

  /** `notice` tells of a text that was saved. */
  async closeEditor(notice?: Notice): Promise<void> {
    const { row } = this.#model.state.editing ?? {};
    if (row && notice) await this.conclude([row], notice);
    if (row !== this.#model.state.editing?.row) return;
    const hasFocus = document.activeElement?.closest(".editor") || document.activeElement === document.body;
    this.#model.set({ editing: undefined, notice });
    if (hasFocus) this.#model.focusRow();
    await this.#browsing.load();
  }

  approve(named?: ReviewRow): void {
    const { rows, row } = this.#targets(named);
    if (rows.length === 0 || !this.#model.leaveEditor()) return;
    if (rows.length > pageSize) this.open({ kind: "approve", rows });
    else if (row && !row.can.approve && row.state !== "human") this.#refuse("This text cannot be approved.", row);
    else {
      void this.sendApproval(rows);
      void this.#browsing.step(row && !named ? 1 : 0);
    }
  }

  /** Approvals that come while one is being written go together in the next, so reading never waits for the disk. */
  async sendApproval(rows: readonly RowRef[]): Promise<void> {
    this.#unsent = this.#unsent.concat(rows.map(({ id, stamp }) => ({ id, stamp })));
    this.#model.set({ pending: new Set([...this.#model.state.pending, ...rows.map(({ id }) => id)]) });
    this.#browsing.keep(rows);
    if (this.#isSending) return;
    this.#isSending = true;
    let refusal: Notice | undefined;
    while (this.#unsent.length > 0) {
      const batch = this.#unsent.splice(0);
      const notice = await ask("approve", { rows: batch }).then(
        (changes) => noticeOf(changes, "Approved", "needed no approval"),
        (error: unknown): Notice => ({ isBad: true, title: messageOf(error) }),
      );
      if (notice.isBad) refusal = notice;
      await this.conclude(batch, refusal ?? notice);
      this.#model.set({ pending: new Set(this.#unsent.map(({ id }) => id)) });
    }
    this.#isSending = false;
  }

  retranslate(named?: ReviewRow): void {
    const { rows, row } = this.#targets(named);
    if (row && !row.can.translate) this.#refuse("This text cannot be translated.", row);
    else if (rows.length > 0) this.open({ kind: "retranslate", rows, replaced: row?.isPersons ? row : undefined });
  }

  fill(): void {
    const { culture, catalog } = this.#model.state.filter;
    this.open({ kind: "fill", culture, catalog });
  }

  open(dialog: OpenDialog): void {
    if (this.#model.leaveEditor()) this.#model.set({ dialog, notice: undefined });
  }

  /** Shows the rows as they are after a change, and then what became of it. */
  async conclude(rows: readonly RowRef[], notice: Notice): Promise<void> {
    this.#browsing.keep(rows);
    await this.#browsing.load();
    this.#browsing.select(rows, false);
    this.#model.set({ notice });
  }

  #targets(named: ReviewRow | undefined): { rows: RowRef[]; row?: ReviewRow } {
    const { selected } = this.#model.state;
    if (!named && selected.size > 0) return { rows: [...selected.values()] };
    const row = named ?? this.#model.activeRow;
    return { rows: row ? [{ id: row.id, stamp: row.stamp }] : [], row };
  }

  #refuse(title: string, { note, state }: ReviewRow): void {
    const reason = note ?? (state === "missing" ? "It has no translation yet." : undefined);
    this.#model.set({ notice: { isBad: true, title, lines: reason ? [reason] : [] } });
  }
}
