import type { Controls } from "./controls.ts";

interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  readonly keys: readonly string[];
  readonly label: string;
  /** It acts on the active row, so it needs the focus there, or a selection. */
  readonly needsRow?: boolean;
  /** It passes no row, and changes nothing without asking. */
  readonly isHarmless?: boolean;
  run(controls: Controls): unknown;
}

export const shortcuts: readonly Shortcut[] = [
  { keys: ["j", "ArrowDown"], label: "Next row", isHarmless: true, run: (controls) => move(controls, 1) },
  { keys: ["k", "ArrowUp"], label: "Previous row", isHarmless: true, run: (controls) => move(controls, -1) },
  { keys: ["n"], label: "Next page", run: ({ browsing }) => browsing.turnPage(1) },
  { keys: ["p"], label: "Previous page", run: ({ browsing }) => browsing.turnPage(-1) },
  { keys: ["Home"], label: "First row", run: ({ browsing }) => browsing.goToEnd("first") },
  { keys: ["End"], label: "Last row", run: ({ browsing }) => browsing.goToEnd("last") },
  { keys: ["e", "Enter"], label: "Edit", needsRow: true, run: ({ deciding }) => deciding.edit() },
  { keys: ["a"], label: "Approve, and move on", needsRow: true, run: approve },
  {
    keys: ["r"],
    label: "Retranslate",
    needsRow: true,
    isHarmless: true,
    run: ({ deciding }) => deciding.retranslate(),
  },
  { keys: ["u", "Ctrl+z"], label: "Undo", run: ({ deciding }) => deciding.undo() },
  { keys: ["f"], label: "Fill what is missing", run: ({ deciding }) => deciding.fill() },
  { keys: ["x", " "], label: "Select the row", needsRow: true, run: toggleRow },
  { keys: ["*"], label: "Select all that match", isHarmless: true, run: ({ browsing }) => browsing.selectMatches() },
  { keys: ["Escape"], label: "Select none", run: ({ model }) => model.set({ selected: new Map(), notice: undefined }) },
  { keys: ["/"], label: "Search", isHarmless: true, run: () => searchBox()?.select() },
  {
    keys: ["i"],
    label: "Show or hide the details",
    run: ({ model }) => model.set({ showsDetails: !model.state.showsDetails }),
  },
  { keys: ["c"], label: "Chores", run: ({ deciding }) => deciding.open({ kind: "chores" }) },
  { keys: ["g"], label: "Read the files again", run: ({ browsing }) => browsing.load(true) },
  { keys: ["?"], label: "Show these keys", isHarmless: true, run: ({ deciding }) => deciding.open({ kind: "keys" }) },
];

const wordsIgnored = "That looked like typing, so the keys were ignored. Pause, or press Esc, to use shortcuts again.";

export function runShortcut(event: KeyboardEvent, controls: Controls): void {
  const { model, browsing, guard } = controls;
  const target = event.target as HTMLElement;
  const { dialog, selected, view } = model.state;
  const isTyping = target.closest("input:not([type=checkbox]), select, .editor");
  if (!view || isTyping || event.defaultPrevented || partsOfTyping.has(event.key)) return;
  const key = keyOf(event);
  const shortcut = shortcuts.find(({ keys }) => keys.includes(key));

  // In a dialog, Enter is no part of a sentence, but a space would press the button.
  const writes = key === "Enter" ? !dialog : !/^[A-Z]\w/.test(key);
  if (!writes) guard.reset();
  else if (guard.swallows(shortcut?.isHarmless ? "harmless" : shortcut ? "shortcut" : "letter")) {
    event.preventDefault();
    if (shortcut && key !== "Enter") model.set({ notice: { isBad: false, title: wordsIgnored } });
    return;
  }

  if (dialog || ((key === "Enter" || key === " ") && !target.matches("tr"))) return;
  if (!shortcut || (shortcut.needsRow && !target.closest("tbody") && selected.size === 0)) return;
  event.preventDefault();
  // A key that is held down, or that outruns the page, would act on rows that nobody has read.
  const isRash = shortcut.needsRow ? event.repeat || browsing.isTurning : event.repeat && shortcut.keys[0] === "u";
  if (!isRash) shortcut.run(controls);
}

/** These are no shortcuts, and do not show that the typing has ended either. */
const partsOfTyping = new Set("Shift Control Alt AltGraph Meta CapsLock Dead Process Backspace Delete".split(" "));

/** The key in lower case. On a layout with no Latin letters, it is the one that has the same place on a US keyboard. */
function keyOf(event: KeyboardEvent): string {
  const { key, code, shiftKey } = event;
  const place = /^Key([A-Z])$/.exec(code)?.[1] ?? (code === "Slash" ? (shiftKey ? "?" : "/") : key);
  const latin = /^[\p{ASCII}\p{Script=Latin}]+$/u.test(key) ? key : place;
  const name = latin.length === 1 ? latin.toLowerCase() : latin;
  // Windows reports AltGr, which some layouts need for `*` and `/`, as Ctrl and Alt.
  if (event.getModifierState("AltGraph")) return name;
  if (event.altKey) return `Alt+${name}`;
  return event.ctrlKey || event.metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}

function searchBox(): HTMLInputElement | null {
  return document.querySelector("[type=search]");
}

function move({ browsing }: Controls, by: number): Promise<void> {
  return browsing.step(document.activeElement?.closest("tbody") ? by : 0);
}

function approve({ model, browsing, deciding }: Controls): void {
  if (!browsing.isJustSwapped || model.state.selected.size > 0) deciding.approve();
  else model.set({ notice: { isBad: true, title: "This row changed just now. Read it, and then approve it." } });
}

function toggleRow({ model, browsing }: Controls): void {
  const row = model.activeRow;
  if (row?.can.edit) browsing.select([row], !model.state.selected.has(row.id));
}
