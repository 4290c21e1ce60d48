import { type Job, type Pipeline, yamlScalar } from "./job.ts";

export function github({ folder, install, run, secrets, cache }: Job): Pipeline {
  const expression = (code: string): string => `\${{ ${code} }}`;
  const keys = secrets.map((name) => `\n          ${name}: ${expression(`secrets.${name}`)}`).join("");
  const key = `locsync-${expression("github.run_id")}-${expression("github.run_attempt")}`;
  const text = `name: Translations

# Never add a pull request trigger: this job holds keys, and a pull request may hold anyone's code.
on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency: ${expression("github.workflow_ref")}

jobs:
  propose:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    defaults:
      run:
        working-directory: ${yamlScalar(folder)}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install locsync
        run: ${yamlScalar(install)}
      - uses: actions/cache/restore@v5
        with:
          path: ${yamlScalar(cache)}
          key: ${key}
          restore-keys: locsync-
      - name: Fill, and open or update the pull request
        run: ${yamlScalar(run)}
        env:
          GITHUB_TOKEN: ${expression("github.token")}${keys}
      # Also after a failure, so that no text is paid for twice.
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: ${yamlScalar(cache)}
          key: ${key}
`;
  const steps = [
    ...secrets.map((name) => `Add the secret ${name} under Settings > Secrets and variables > Actions.`),
    'Turn on "Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General.',
    // What the job's own token does starts no workflow by itself.
    'Checks on its pull request wait for "Approve workflows to run". Put another token in GITHUB_TOKEN to start them at once.',
  ];
  return { path: ".github/workflows/locsync.yml", text, steps };
}
