import { addFrameworkMessages } from "../operations/dotnet/addFrameworkMessages.ts";
import { addLaunchProfiles, profileName } from "../operations/dotnet/addLaunchProfiles.ts";
import { findWebProjects } from "../operations/dotnet/findWebProjects.ts";
import { projectRoot } from "../operations/project.ts";
import { count } from "../wording/count.ts";
import { plain } from "../wording/plain.ts";
import { canAsk, confirm } from "./ask.ts";
import { type GlobalFlags, projectOptions } from "./flags.ts";
import { printResult } from "./output/print.ts";
import { printProblems } from "./output/printProblems.ts";

interface DotnetFlags extends GlobalFlags {
  readonly yes?: boolean;
  readonly launchProfile?: boolean;
  /** A string names the project. */
  readonly aspnetMessages?: boolean | string;
}

/** The part of `init` that sets up an ASP.NET Core application, once the settings exist. Gives the exit code. */
export async function initDotnet(flags: DotnetFlags, hasNewSettings: boolean): Promise<number> {
  const print = (lines: readonly string[]): void => void (flags.quiet || printResult(lines.map(plain)));
  if (flags.launchProfile || (hasNewSettings && (await offerLaunchProfile(flags, print)))) {
    const files = await addLaunchProfiles({ ...projectOptions(flags), launcher: process.argv[1] ?? "" });
    const described = files.map(({ file, isChanged }) =>
      isChanged
        ? `Added the profile "${profileName}" to ${file}.`
        : `${file} has the profile "${profileName}" already.`,
    );
    print([...described, `Choose it in your IDE, or run: dotnet run --launch-profile ${profileName}`]);
  }
  if (!flags.aspnetMessages) return 0;

  const chosen = typeof flags.aspnetMessages === "string" ? flags.aspnetMessages : undefined;
  const { file, isWritten, call, added, problems } = await addFrameworkMessages(projectOptions(flags), chosen);
  printProblems(problems, flags);
  print([
    isWritten ? `Wrote ${file}.` : `${file} exists, and was left as it is.`,
    ...(added[0] ? [`Added ${count(added.length, "text")} to ${added[0].file}.`] : []),
    "Add this line to Program.cs, before builder.Build():",
    `  ${call}`,
  ]);
  return problems.some(({ code }) => code === "held") ? 1 : 0;
}

async function offerLaunchProfile(flags: DotnetFlags, print: (lines: readonly string[]) => void): Promise<boolean> {
  if ((await findWebProjects(projectRoot(projectOptions(flags)))).length === 0) return false;
  if (!flags.yes && canAsk())
    return confirm("Add a launch profile, so that F5 runs the application under locsync?", true);
  print([
    'To see new texts translated as the application runs: "locsync watch -- dotnet run".',
    'For a launch profile that does so on F5: "locsync init --launch-profile".',
  ]);
  return false;
}
