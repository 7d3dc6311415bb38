const JS_LITERALS =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[\s\S]|[^`\\])*`|(?<=[(,=:] ?)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//g;
const PYTHON_LITERALS = /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** The text with comments and the insides of strings turned into spaces, so that only code can match. */
export function codeOnly(text: string, path: string): string {
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  return text.replace(path.endsWith('.py') ? PYTHON_LITERALS : JS_LITERALS, (literal) =>
    /^["'`]/.test(literal) ? `"${blank(literal.slice(1, -1))}"` : blank(literal),
  );
}

/** What stands between the bracket at `open` and its partner. */
export function textInBrackets(code: string, open: number): string {
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === '(') depth++;
    if (code[at] === ')' && --depth === 0) return code.slice(open + 1, at);
  }
  return code.slice(open + 1);
}
