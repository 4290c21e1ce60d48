/** Wrong settings or usage. The message says what to change; the command line exits with 2. */
export class SettingsError extends Error {
  override readonly name: string = "SettingsError";
}
