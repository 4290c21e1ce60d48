import { Engine } from "php-parser";

/** The parts of php-parser that its own types leave out. */
interface Internals {
  readonly lexer: { readonly _input: string; readonly offset: number; yytext: string; unput(size: number): unknown };
  readonly ast: { resolvePrecedence(node: unknown): unknown };
}

const longToken = 256;

/** php-parser, without its two quadratic steps. Its trees nest all operators to the right, whatever their precedence. */
export function linearEngine(): Engine {
  const engine = new Engine({ ast: { withPositions: true } });
  const { lexer, ast } = engine as unknown as Internals;
  const { unput } = lexer;
  // The lexer steps back after each `{` and `$` in a string, which copies the token so far. A slice needs no copy.
  lexer.unput = (size) => {
    const { length } = lexer.yytext;
    if (length > longToken) lexer.yytext = lexer._input.slice(lexer.offset - length, lexer.offset);
    return unput.call(lexer, size);
  };
  // This walks the whole chain for each operator. Only strings joined by dots are read, and any grouping joins them alike.
  ast.resolvePrecedence = (node) => node;
  return engine;
}
