import type { Framework } from "./framework.ts";
import { pathIn, yamlValue } from "./settingsText.ts";

export const flutter: Framework = {
  fileNames: /^l10n\.yaml$/,

  read({ file, folder, text }, { paths }) {
    const base = pathIn(folder, yamlValue(text, "arb-dir") ?? "lib/l10n");
    const name = yamlValue(text, "template-arb-file") ?? "app_en.arb";
    const source = pathIn(base, name);
    if (!paths.includes(source)) return [];
    // A template whose name has no locale gives it in `@@locale`.
    const [, stem = name.replace(/\.arb$/, "_")] = /^(|.*?_)[a-z]{2}(?:_[A-Z]\w+)*\.arb$/.exec(name) ?? [];
    return [{ file, paths: [pathIn(base, `${stem}{culture}.arb`)], source }];
  },
};
