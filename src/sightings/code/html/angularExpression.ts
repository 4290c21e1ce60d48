/** A pipe or a call, with what it is given first. */
export interface Application {
  readonly name: string;
  readonly isPipe: boolean;
  /** Empty where that is the result of another pipe. */
  readonly operand: string;
  readonly offset: number;
}

interface Level {
  /** Where the operand that is being read starts. */
  start: number;
  isPiped: boolean;
  /** The function whose first argument is being read. */
  callee?: string;
}

const token =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|\|\||\?[.?]|[=!<>]=+|\|\s*([\w$]+)|([\w$.]+)(\s*\()?|[()[\]{},;:?=]/g;

/** Pipes are no JavaScript, so an expression is cut into the operands that are. */
export function applicationsIn(code: string): Application[] {
  const found: Application[] = [];
  const levels: Level[] = [{ start: 0, isPiped: false }];
  for (const { 0: text, 1: pipe, 2: word, 3: call, index } of code.matchAll(token)) {
    const level = levels.at(-1) as Level;
    const end = index + text.length;
    const apply = (name: string, isPipe: boolean): void => {
      const operand = level.isPiped ? "" : code.slice(level.start, index);
      const offset = level.start + Math.max(0, operand.search(/\S/));
      found.push({ name, isPipe, operand: /(?<!\|)\|\s*[a-z]\w*\s*[:)]/.test(operand) ? "" : operand.trim(), offset });
    };
    if (pipe) {
      apply(pipe, true);
      level.isPiped = true;
    } else if (call || /^[([{]$/.test(text)) levels.push({ start: end, isPiped: false, callee: word });
    else if (/^[)\]},;]$/.test(text)) {
      if (level.callee) apply(level.callee, false);
      Object.assign(level, { start: end, isPiped: false, callee: undefined });
      if (!",;".includes(text) && levels.length > 1) levels.pop();
    } else if (/^[:?=]$/.test(text) && !level.callee) {
      // A pipe binds more tightly than `? :`.
      Object.assign(level, { start: end, isPiped: false });
    }
  }
  return found;
}
