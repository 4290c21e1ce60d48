import type { ResourceSettings } from "../../../config/settings.ts";
import type { Problem } from "../../catalog/problem.ts";

/** Reads what a framework's own settings say about a project's texts. It runs nothing of the project's. */
export interface Framework {
  /** Gives a function that finds the source culture which is declared for a catalog. */
  sourceCultures?(root: string): (template: string) => string | undefined;
  /** What the project's applications are set up for. */
  read?(root: string, problems: Problem[]): Promise<Declaration[]>;
}

export interface Declaration {
  readonly sourceCulture?: string;
  readonly cultures: readonly string[];
  /** Where the application will put its files as it runs. */
  readonly awaited?: ResourceSettings & { readonly folder: string };
}
