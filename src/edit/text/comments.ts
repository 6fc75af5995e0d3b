const PRAGMA =
  /#\s*(?:noqa\b|nosec\b|(?:type|ty|pyright|pyrefly|pytype|pylint|pragma|isort|fmt|ruff|hintshift):|pyre-)/i;
const DIRECTIVE =
  /^#(?:!|.*\bcoding[:=]|\s*(?:-\*-|\/\/\/|%%|vim?:|(?:end)?region\b|type:\s*ignore|flake8[:=]|pyre-(?:strict|unsafe)|(?:isort|fmt|yapf|mypy|cython|hintshift):|ruff:(?!\s*ignore)|pyright:(?!\s*ignore)|pylint:(?!\s*disable-next)))/;
const SECTION_HEADING =
  /^#\s*(?:standard library|std ?lib|(?:third|3rd|first|1st)[- ]party|local(?: folder)?)(?: imports| modules)?[.:]?\s*$/i;
const LICENCE = /copyright|licen[cs]e|\bSPDX-|\(c\)|©|\bauthors?:|all rights reserved|generated|do not edit/i;

/** Ends a `noqa` comment that hintshift wrote, and so may take away. */
export const OWN_MARK = / \(hintshift: ([^()#]*)\)/;

/** Whether a trailing comment speaks to a tool, and so about every name of its statement. */
export function isPragma(comment: string): boolean {
  return PRAGMA.test(comment);
}

/** Whether sorters and formatters leave a trailing comment out when they measure its line. */
export function isFreeOfLineLength(comment: string): boolean {
  return /^\s*#\s*(?:noqa|nosec|(?:type|ty|pyright|pyrefly|pylint|flake8|ruff|isort):)/i.test(comment);
}

/** Whether an own-line comment is about the file or a part of it, rather than the statement below. */
export function staysPut(comment: string): boolean {
  return DIRECTIVE.test(comment) || SECTION_HEADING.test(comment);
}

export function isLicence(comment: string): boolean {
  return LICENCE.test(comment);
}

/** Whether import sorters treat what is above and below the comment separately. */
export function splitsImports(comment: string): boolean {
  return /#\s*(?:ruff:\s*)?isort:\s*(?:split|off|on|skip)\b/.test(comment);
}

export function suspendsTools(comment: string): boolean {
  return /^#\s*(?:isort|fmt):\s*off\b/.test(comment);
}

/** Two trailing comments as one. Type checkers only see `# type: ignore` at the start. */
export function joinComments(first: string, second: string): string {
  if (first.includes(second.trim())) return first;
  if (second.includes(first.trim())) return second;
  return /^\s*#\s*type:/.test(second) ? `${second}  ${first.trim()}` : `${first}  ${second.trim()}`;
}
