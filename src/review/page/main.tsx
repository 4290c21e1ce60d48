import { render } from "preact";
import { Browsing } from "./Browsing.ts";
import { Deciding } from "./Deciding.ts";
import { readFilter } from "./filterInAddress.ts";
import { Model } from "./Model.ts";
import { App } from "./parts/App.tsx";
import { runShortcut } from "./shortcuts.ts";

const root = document.getElementById("app") as HTMLElement;
const model: Model = new Model(readFilter(), () => render(<App {...controls} />, root));
const browsing = new Browsing(model);
const controls = { model, browsing, deciding: new Deciding(model, browsing) };

document.addEventListener("keydown", (event) => runShortcut(event, controls));
// Whoever comes back to the page may have been editing the files.
addEventListener("focus", () => void browsing.load(true));
// A new run on the same port differs only in its token, and the browser does not reload for that.
addEventListener("hashchange", () => void browsing.load(true));
addEventListener("beforeunload", (event) => {
  if (model.hasUnsavedText || model.state.pending.size > 0) event.preventDefault();
});

model.set({});
void browsing.load(true);
void browsing.follow();
