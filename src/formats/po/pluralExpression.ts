type Rule = (n: number) => number;
type Operation = (a: number, b: number) => number | boolean;

// From the loosest binding to the tightest, as in C.
const levels: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

/** Reads the C expression of a `Plural-Forms` header. It is never run as code. `undefined` where it is malformed. */
export function pluralExpression(source: string): Rule | undefined {
  const tokens = source.match(/\d+|[|&]{2}|[=!<>]=|\S/g) ?? [];
  let at = 0;
  // The longest real rule has about 200 tokens. The limit keeps the recursion shallow.
  let isSound = tokens.length < 600;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (token: string): void => {
    isSound &&= take(token);
  };

  const choice = (): Rule => {
    const test = binary(0);
    if (!take("?")) return test;
    const yes = choice();
    expect(":");
    const no = choice();
    return (n) => (test(n) ? yes(n) : no(n));
  };
  const binary = (level: number): Rule => {
    const operations = levels[level];
    if (!operations) return operand();
    let rule = binary(level + 1);
    for (let operate = operations[tokens[at] ?? ""]; operate; operate = operations[tokens[at] ?? ""]) {
      at++;
      const [left, right, apply] = [rule, binary(level + 1), operate];
      rule = (n) => Number(apply(left(n), right(n)));
    }
    return rule;
  };
  const operand = (): Rule => {
    if (take("n")) return (n) => n;
    if (take("!")) {
      const inner = operand();
      return (n) => Number(!inner(n));
    }
    if (take("(")) {
      const inner = choice();
      expect(")");
      return inner;
    }
    const value = Number(tokens[at++]);
    isSound &&= !Number.isNaN(value);
    return () => value;
  };

  const rule = isSound ? choice() : undefined;
  return isSound && at === tokens.length ? rule : undefined;
}
