import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { UndoStep } from "../operations/review/undo.ts";
import { reviewFolder } from "./reviewFolder.ts";

const mostSteps = 200;
const stepName = /^undo-(\d{15}-[\da-f]{12})\.json$/;

/** What the latest decisions replaced, a file for each, so that they can be undone after a restart too. */
export class UndoLog {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  /** Gives the step's id, or none where it cannot be stored. The decision stands either way. */
  add(step: UndoStep): string | undefined {
    const id = `${String(Date.now()).padStart(15, "0")}-${randomBytes(6).toString("hex")}`;
    try {
      this.replace(id, step);
      const folder = reviewFolder(this.#root);
      const names = readdirSync(folder).filter((name) => stepName.test(name));
      for (const name of names.sort().slice(0, -mostSteps)) rmSync(join(folder, name), { force: true });
      return id;
    } catch {
      return undefined;
    }
  }

  /** None where it is too old, or the folder was deleted. */
  get(id: string): UndoStep | undefined {
    try {
      return JSON.parse(readFileSync(this.#pathOf(id), "utf8"));
    } catch {
      return undefined;
    }
  }

  replace(id: string, step: UndoStep): void {
    if (step.entries.length === 0) rmSync(this.#pathOf(id), { force: true });
    else writeFileSync(this.#pathOf(id), JSON.stringify(step));
  }

  #pathOf(id: string): string {
    const name = `undo-${id}.json`;
    if (!stepName.test(name)) throw new Error("There is no such step.");
    return join(reviewFolder(this.#root), name);
  }
}
