/** In a pattern, any text. A pattern is a name with at most one of these, such as `cmd_*`. */
export const ANY_NAME = "*";

/** Ends a chain in place of a pattern: whichever names the module's own `__getattr__` or `__dir__` is asked for. */
export const ASKED_NAME = "?";

export function matchesName(pattern: string, name: string): boolean {
  const gap = pattern.indexOf(ANY_NAME);
  if (gap < 0) return pattern === name;
  return (
    name.length >= pattern.length - 1 && name.startsWith(pattern.slice(0, gap)) && name.endsWith(pattern.slice(gap + 1))
  );
}
