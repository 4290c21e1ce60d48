import { existsSync, readdirSync, renameSync } from "node:fs";
import { keyName } from "../../src/catalog/key.ts";
import { fill } from "../../src/index.ts";
import { addUnionMerge } from "../../src/operations/git/addUnionMerge.ts";
import { rename } from "../../src/operations/keys/rename.ts";
import { planProject } from "../../src/operations/planProject.ts";
import { openProject } from "../../src/operations/project.ts";
import { prune } from "../../src/operations/prune.ts";
import { drawing } from "../faults/seeded.ts";
import { gitIn } from "../support/git.ts";
import type { scratch } from "../support/scratch.ts";
import { lettersOf } from "../translate/setup.ts";

type Texts = Record<string, string>;

const targets = ["de", "fr"];
const isMachines = (text: string) => text.startsWith("[");

/**
 * One random history of a project in a real git repository. A text shows who wrote it: the service puts `[DE]` before
 * the source, and every source and every person's text is unique. A broken promise throws.
 */
export class Sequence {
  readonly log: string[] = [];
  readonly #app: ReturnType<typeof scratch>;
  readonly #git: ReturnType<typeof gitIn>;
  readonly #draw: (below: number) => number;
  readonly #sent: () => string[];
  /** By branch: every version that a target has had, as an editor's buffer or git would bring it back. */
  readonly #versions: Record<string, { file: string; texts: Texts }[]> = { main: [] };
  /** By branch: the source that each key had at the last fill. Only that can link an orphan to its new key. */
  readonly #filled: Record<string, Map<string, string>> = { main: new Map() };
  /** Machine texts that the ledger was asked to forget by a prune, or that a merge left under two keys. */
  readonly #unknowable = new Set<string>();
  #branch = "main";
  #names = 0;

  constructor(app: ReturnType<typeof scratch>, seed: number, sent: () => string[]) {
    this.#app = app;
    this.#git = gitIn(app.root);
    this.#draw = drawing(seed);
    this.#sent = sent;
    // Neighbouring seeds begin alike.
    for (let index = 0; index < 5; index++) this.#draw(2);
  }

  async run(length: number) {
    this.#git.init();
    await addUnionMerge(this.#app.root);
    for (const catalog of ["cart", "menu"]) {
      const source = Object.fromEntries([0, 1, 2].map(() => [this.#key(), this.#source()]));
      this.#app.write(`l/${catalog}/en.json`, source);
      this.#app.write(`l/${catalog}/de.json`, { [Object.keys(source)[0]]: this.#correction() });
    }
    await this.fill();
    const steps = [
      ...["fill", "fill", "fill", "fill", "edit", "edit", "edit", "correct", "correct", "restore", "restore", "prune"],
      ...["add", "drop", "renameInSource", "renameEverywhere", "renameByCommand", "moveKey", "moveFolder"],
      ...["branch", "branch", "branch", "merge", "merge"],
    ];
    for (let index = 0; index < length; index++) {
      await this[this.#pick(steps)]();
      await this.#checkAuthors();
    }
    await this.merge();
    await this.fill();
    await this.prune();
  }

  async fill() {
    this.log.push("fill");
    const before = this.#peoplesTexts();
    const { problems } = await fill({ cwd: this.#app.root, env: {} });
    this.#expectKept(before);
    const sent = this.#sent();
    if (new Set(sent).size < sent.length) throw new Error(`A text was sent twice: ${sent}`);
    const error = problems.find(({ severity, code }) => severity === "error" && code !== "no-source");
    if (error) throw new Error(JSON.stringify(error));
    for (const { source, text, culture, file } of await this.#checkAuthors()) {
      const isCurrent =
        text && (!isMachines(text) || this.#unknowable.has(text) || text === `[${culture.toUpperCase()}] ${source}`);
      if (!isCurrent) throw new Error(`After a fill, ${file} has ${text} for ${source}`);
    }
    this.#filled[this.#branch] = this.#sources();
    for (const file of this.#targetFiles()) this.#versions[this.#branch].push({ file, texts: this.#read(file) });
  }

  async prune() {
    this.log.push("prune");
    const before = this.#peoplesTexts().filter((each) => !this.#mayBePruned(each));
    const sources = new Set(this.#sources().values());
    await prune({ cwd: this.#app.root, remove: true });
    this.#expectKept(before);
    const live = new Set([...this.#sources().keys()].map((place) => place.split(" ")[1]));
    for (const { texts } of Object.values(this.#versions).flat()) {
      for (const [key, text] of Object.entries(texts)) {
        if (!live.has(key) && isMachines(text) && !sources.has(text.slice(5))) this.#unknowable.add(text);
      }
    }
  }

  edit() {
    const { catalog, key } = this.#anyKey("edit");
    this.#change(`${catalog}/en.json`, (texts) => ({ ...texts, [key]: this.#source() }));
  }

  add() {
    const { catalog } = this.#anyKey("add beside");
    this.#change(`${catalog}/en.json`, (texts) => ({ [this.#key()]: this.#source(), ...texts }));
  }

  drop() {
    const { catalog, key, size } = this.#anyKey("drop");
    if (size > 1) this.#change(`${catalog}/en.json`, ({ [key]: _, ...rest }) => rest);
  }

  correct() {
    const culture = this.#pick(targets);
    const { catalog, key } = this.#anyKey(`correct ${culture}`);
    this.#change(`${catalog}/${culture}.json`, (texts) => ({ ...texts, [key]: this.#correction() }));
  }

  restore() {
    const version = this.#pick(this.#versions[this.#branch].filter(({ file }) => existsSync(this.#app.path(file))));
    if (!version) return;
    this.log.push(`restore ${version.file} ${JSON.stringify(version.texts)}`);
    this.#app.write(version.file, version.texts);
  }

  renameInSource() {
    this.#rename("rename in the source", ["en"]);
  }

  renameEverywhere() {
    this.#rename("rename in every file", ["en", ...targets]);
  }

  async renameByCommand() {
    const to = this.#key();
    const { catalog, key } = this.#anyKey(`locsync rename to ${to}`);
    const before = this.#peoplesTexts();
    const project = await openProject({ cwd: this.#app.root });
    const { problems } = await rename(project, { from: key, to, catalog: `${catalog}/en.json` });
    if (problems.some(({ code }) => code === "unwritten")) throw new Error(JSON.stringify(problems));
    this.#expectKept(before);
    this.#filled[this.#branch] = this.#sources();
  }

  moveKey() {
    const other = this.#pick(this.#catalogs());
    const cultures = this.#draw(2) ? ["en"] : ["en", ...targets];
    const { catalog, key, size } = this.#anyKey(`move to ${other} in ${cultures}`);
    if (other === catalog || size === 1 || key in this.#read(`${other}/en.json`)) return;
    for (const culture of cultures) {
      const { [key]: text, ...rest } = this.#read(`${catalog}/${culture}.json`);
      if (text === undefined) continue;
      this.#app.write(`${catalog}/${culture}.json`, rest);
      this.#change(`${other}/${culture}.json`, (texts) => ({ ...texts, [key]: text }));
    }
  }

  moveFolder() {
    const [from, to] = [this.#pick(this.#catalogs()), `l/${this.#key()}`];
    this.log.push(`move ${from} to ${to}`);
    renameSync(this.#app.path(from), this.#app.path(to));
  }

  branch() {
    this.#git.commit();
    const other = this.#branch === "main" ? "side" : "main";
    this.log.push(`switch to ${other}`);
    this.#git.run("switch", "-q", ...(other in this.#filled ? [] : ["-c"]), other);
    this.#filled[other] ??= this.#filled[this.#branch];
    this.#versions[other] ??= [...this.#versions[this.#branch]];
    this.#branch = other;
  }

  /** Conflicts in culture files are settled key by key, as a person would. The ledger must have none. */
  merge() {
    if (!("side" in this.#filled)) return;
    this.log.push("merge");
    const other = this.#branch === "main" ? "side" : "main";
    this.#git.commit();
    this.#filled[this.#branch] = new Map([...this.#filled[other], ...this.#filled[this.#branch]]);
    if (this.#git.attempt("merge", "-q", "--no-edit", other).ok) return;
    const conflicts = this.#git
      .run("status", "--porcelain")
      .split("\n")
      .filter((line) => /^(U.|.U|AA|DD)/.test(line));
    if (conflicts.some((line) => line.endsWith("translator.lock"))) throw new Error("The ledger has a conflict");
    if (conflicts.some((line) => !line.startsWith("UU"))) {
      this.log.push("give up the merge, since git lost track of a moved folder");
      this.#git.run("merge", "--abort");
      return;
    }
    for (const file of conflicts.map((line) => line.slice(3))) {
      const [base, ours, theirs] = [1, 2, 3].map((stage) => JSON.parse(this.#git.run("show", `:${stage}:${file}`)));
      const merged = Object.keys({ ...ours, ...theirs }).map((key) => {
        const takesTheirs = ours[key] === base[key] || (theirs[key] !== base[key] && this.#draw(2));
        return [key, (takesTheirs ? theirs : ours)[key]];
      });
      const texts = Object.fromEntries(merged.filter(([, text]) => text));
      this.#app.write(file, Object.keys(texts).length > 0 ? texts : ours);
      this.log.push(`settle ${file} as ${JSON.stringify(this.#read(file))}`);
    }
    this.#git.commit();
  }

  /** No stale machine text counts as a person's, and no person's text as a machine's. Returns every entry. */
  async #checkAuthors() {
    const { catalogs } = await planProject(await openProject({ cwd: this.#app.root }));
    const all = catalogs.flatMap(({ catalog, cultures }) =>
      cultures.flatMap(({ culture, entries }) =>
        [...entries.values()].map(({ source, current, record }) => {
          return {
            file: catalog.locate(culture),
            culture,
            key: keyName(source.key),
            source: source.text,
            text: current?.text,
            author: record?.author,
            provider: record?.provider,
          };
        }),
      ),
    );
    for (const each of all) {
      const isTwice = all.some(
        ({ source, culture, key }) => source === each.source && culture === each.culture && key !== each.key,
      );
      if (isTwice && isMachines(each.text ?? "")) this.#unknowable.add(each.text);
      // A person's text that locsync copied to a second key is locsync's there.
      if (each.provider === "memory") continue;
      if (!each.text || this.#unknowable.has(each.text)) continue;
      if (each.author !== (isMachines(each.text) ? "machine" : "human"))
        throw new Error(`Wrong author: ${JSON.stringify(each)}`);
    }
    return all;
  }

  /** An orphan may go unless its source now stands under a key that its culture lacks. */
  #mayBePruned({ catalog, culture, key }: { catalog: string; culture: string; key: string }) {
    const sources = this.#sources();
    if (sources.has(`${catalog} ${key}`)) return false;
    const source = this.#filled[this.#branch].get(`${catalog} ${key}`);
    return ![...sources].some(([place, text]) => {
      const [other, otherKey] = place.split(" ");
      return text === source && !(otherKey in this.#read(`${other}/${culture}.json`));
    });
  }

  #expectKept(before: { text: string }[]) {
    const after = new Set(this.#peoplesTexts().map(({ text }) => text));
    const lost = before.find(({ text }) => !after.has(text));
    if (lost) throw new Error(`A person's text was lost: ${JSON.stringify(lost)}`);
  }

  #peoplesTexts() {
    return this.#catalogs().flatMap((catalog) =>
      targets.flatMap((culture) =>
        Object.entries(this.#read(`${catalog}/${culture}.json`))
          .filter(([, text]) => !isMachines(text))
          .map(([key, text]) => ({ catalog, culture, key, text })),
      ),
    );
  }

  #rename(name: string, cultures: string[]) {
    const to = this.#key();
    const { catalog, key } = this.#anyKey(`${name} to ${to}`);
    for (const culture of cultures) {
      this.#change(`${catalog}/${culture}.json`, (texts) =>
        Object.fromEntries(Object.entries(texts).map(([each, text]) => [each === key ? to : each, text])),
      );
    }
  }

  #anyKey(step: string) {
    const catalog = this.#pick(this.#catalogs());
    const keys = Object.keys(this.#read(`${catalog}/en.json`));
    const key = this.#pick(keys);
    this.log.push(`${step}: ${catalog} ${key}`);
    return { catalog, key, size: keys.length };
  }

  #sources() {
    return new Map<string, string>(
      this.#catalogs().flatMap((catalog) =>
        Object.entries(this.#read(`${catalog}/en.json`)).map(([key, text]) => [`${catalog} ${key}`, text]),
      ),
    );
  }

  #catalogs() {
    return readdirSync(this.#app.path("l"))
      .sort()
      .map((name) => `l/${name}`)
      .filter((catalog) => existsSync(this.#app.path(`${catalog}/en.json`)));
  }

  #targetFiles() {
    return this.#catalogs().flatMap((catalog) => targets.map((culture) => `${catalog}/${culture}.json`));
  }

  #read(file: string): Texts {
    return existsSync(this.#app.path(file)) ? this.#app.json(file) : {};
  }

  #change(file: string, change: (texts: Texts) => Texts) {
    this.#app.write(file, change(this.#read(file)));
  }

  #pick<Item>(items: Item[]) {
    return items[this.#draw(items.length || 1)];
  }

  #key() {
    return `key${lettersOf(this.#names++)}`;
  }

  #source() {
    return `Open drawer ${lettersOf(this.#names++)}`;
  }

  #correction() {
    return `Von Hand ${lettersOf(this.#names++)}`;
  }
}
