import { hasResourceName } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const xliff: FormatRegistration = {
  name: "xliff",
  extensions: [".xlf", ".xliff"],
  layouts: [
    {
      patterns: [".xlf", ".xliff"].flatMap((extension) =>
        ["{name}.{culture}", "{culture}", "{culture}/{name}", "{culture}.{name}", "{name}_{culture}"].map(
          (name) => `**/${name}${extension}`,
        ),
      ),
      accepts: ({ template, cultures }) => cultures > 0 || hasResourceName(template),
    },
  ],
  // What `locsync export` wrote for a translator is a copy.
  recognises: (text) => !text.slice(0, 1000).includes('locsync"') && !text.slice(0, 1000).includes("xmlns:locsync"),
  // XliffTasks keeps the translations of `Strings.resx` in `xlf/Strings.de.xlf`.
  sourceOf(template, files) {
    const source = template.replace(/(?<=^|\/)xlf\/([^/]+)\.\{culture\}\.xlf$/, "$1.resx");
    return source !== template && files.read(source) !== undefined ? source : undefined;
  },
  exportFolders: /\.xcloc$/,
  readsOtherSources: true,
  load: async () => (await import("./xliff.ts")).xliff,
};
