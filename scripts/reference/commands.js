import { code, generatedNote, plainText, table } from "./markdown.js";

/** The reference of a commander program's commands and flags, in Markdown. */
export function commandReference(program) {
  const parts = [
    "# Commands",
    generatedNote,
    "[Output](output.md) describes the exit codes and the JSON reports. These flags go with every command.",
    ...flagTable(program),
    ...program.commands.flatMap(describeCommand),
  ];
  return `${parts.join("\n\n")}\n`;
}

function describeCommand(command) {
  const summary = command.description();
  const alias = command.alias() ? ` ${code(command.alias())} is the same command.` : "";
  return [
    `## ${code(command.name())}`,
    `${plainText(summary[0].toUpperCase() + summary.slice(1))}.${alias}`,
    ...flagTable(command),
  ];
}

function flagTable(command) {
  const operands = command.registeredArguments.map((operand) => {
    const name = operand.name() + (operand.variadic ? "..." : "");
    return [code(operand.required ? `<${name}>` : `[${name}]`), meaningOf(operand)];
  });
  const flags = command.options.map((option) => [code(option.flags), meaningOf(option)]);
  return table(["Argument", "Meaning"], [...operands, ...flags]);
}

function meaningOf({ description, argChoices = [] }) {
  return [plainText(description), argChoices.map(code).join(", ")].filter(Boolean).join(": ");
}
