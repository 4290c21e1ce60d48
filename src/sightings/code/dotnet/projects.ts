import { findDotnetProjects } from "../../../dotnet/findDotnetProjects.ts";
import { findResourceClasses } from "../../../dotnet/resourceClasses.ts";
import { listedFunctions } from "../listedFunctions.ts";
import { oncePerScan } from "../workspace.ts";

export const projectsIn = oncePerScan(({ root }) => findDotnetProjects(root));

export const resourceClassesIn = oncePerScan(async (workspace) =>
  findResourceClasses(workspace.root, await projectsIn(workspace)),
);

/** The names that make a call or a member worth keeping when C# is read. */
export const namesIn = oncePerScan(async (workspace) => ({
  functions: listedFunctions(workspace.settings),
  classes: [...new Set((await resourceClassesIn(workspace)).map(({ name }) => name))],
}));
