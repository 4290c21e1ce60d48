import type { Problem } from "../../catalog/problem.ts";
import type { XLocalizerSetup } from "../../dotnet/readAspNet.ts";
import type { Declaration, Framework } from "./framework.ts";

export const aspNetCore: Framework = {
  async read(root, problems) {
    const { readAspNet } = await import("../../dotnet/readAspNet.ts");
    return (await readAspNet(root, problems)).map(({ cultures, xlocalizer }) => ({
      cultures,
      sourceCulture: xlocalizer?.sourceCulture,
      awaited: xlocalizer && filesOf(xlocalizer, problems),
    }));
  },
};

function filesOf({ folder, name, store }: XLocalizerSetup, problems: Problem[]): Declaration["awaited"] {
  const path = `${folder}/${name}.{culture}.${store}`;
  if (store === "xml") return { folder, path, format: "xlocalizer" };
  if (store === "resx") return { folder, path, keyIsText: true };
  const message =
    'XLocalizer keeps its texts in a database. Add { "store": "xlocalizer", "url": "${DATABASE_URL}" } to "resources".';
  problems.push({ severity: "warning", code: "no-files", message });
  return undefined;
}
