/** One settings file's choice of rules. `select` replaces what was chosen before. */
export interface RuleSelection {
  select: string[] | undefined;
  extend: string[];
  ignore: string[];
}

interface Rule {
  code: string;
  /** Ruff's names for it and its category. */
  names: string[];
  /** Whose default it is: ruff's before and since 0.16, and flake8's with its plugin. */
  defaults: string[];
}

/** The rules that a transform answers to, or that a change of ours can set off. */
const RULES: Rule[] = `
  TC001  typing-only-first-party-import        pedantic     flake8
  TC002  typing-only-third-party-import        pedantic     flake8
  TC003  typing-only-standard-library-import   pedantic     flake8
  TC004  runtime-import-in-type-checking-block correctness  flake8 ruff
  TC005  empty-type-checking-block             suspicious
  TC006  cast-with-unquoted-type               pedantic
  TC007  unquoted-type-alias                   correctness
  TC008  quoted-type-alias                     pedantic
  TC010  runtime-string-union                  correctness
  FA100  future-rewritable-type-annotation     style        ruff
  FA102  future-required-type-annotation       correctness  ruff
  UP006  non-pep585-annotation                 suspicious   ruff
  UP007  non-pep604-annotation-union           complexity   ruff
  UP037  quoted-annotation                     complexity   ruff
  UP045  non-pep604-annotation-optional        complexity   ruff
  B006   mutable-parameter-default             suspicious   ruff
  RUF008 mutable-dataclass-field-default       suspicious   ruff
  RUF012 mutable-class-default                 suspicious   ruff
  PYI036 bad-exit-annotation                   suspicious   ruff
  I001   unsorted-imports                      style        ruff
  E402   module-import-not-at-top-of-file      pedantic     flake8 old-ruff
  E501   line-too-long                         formatting   flake8
  F401   unused-import                         suspicious   flake8 ruff old-ruff
  F811   redefined-while-unused                suspicious   flake8 ruff old-ruff
  F821   undefined-name                        correctness  ruff old-ruff
  RUF100 unused-suppression-comment            suspicious   ruff`
  .trim()
  .split("\n")
  .map((line) => {
    const [code = "", name = "", category = "", ...defaults] = line.trim().split(/ +/);
    return { code, names: [name, category], defaults };
  });

const FLAKE8_CODES = "TC001 TC002 TC003 TC004 TC100 TC101 TC200 TC201 E501 F401 F811".split(" ");
const OLDER_SPELLING = /^TCH(?=\d|$)/;

/** A code or a prefix as it is spelled today, or the codes that one of ruff's names stands for. */
export function codesMeantBy(selector: string): string[] {
  const named = RULES.filter(({ names }) => names.includes(selector));
  return named.length > 0 ? named.map(({ code }) => code) : [selector.replace(OLDER_SPELLING, "TC")];
}

/** A prefix names a whole linter: `F` does not cover `FA100`. */
export function covers(prefixes: string[], code: string | undefined): boolean {
  const linter = code?.replace(/\d+$/, "") ?? "";
  return prefixes.some((prefix) => prefix === "ALL" || (code?.startsWith(prefix) && prefix.startsWith(linter)));
}

/** How closely the closest of the selectors names a code, or -1. */
function closeness(selectors: string[], code: string): number {
  const ranks = selectors.map((selector) => {
    if (!covers(codesMeantBy(selector), code)) return -1;
    if (selector === "ALL") return 0;
    if (/^[A-Z]/.test(selector)) return selector.replace(OLDER_SPELLING, "TC").length;
    return selector.includes("-") ? code.length : 0.5;
  });
  return ranks.reduce((closest, rank) => Math.max(closest, rank), -1);
}

/** The closer selector wins, and `ignore` wins a tie. Each selection builds on those before it. */
function isOn(code: string, byDefault: boolean, selections: RuleSelection[]): boolean {
  return selections.reduce((before, { select, extend, ignore }) => {
    const [on, off] = [closeness([...(select ?? []), ...extend], code), closeness(ignore, code)];
    return on < 0 && off < 0 ? before && select === undefined : on > off;
  }, byDefault);
}

export function ruffCodes(selections: RuleSelection[], hasOldDefaults: boolean): string[] {
  const edition = hasOldDefaults ? "old-ruff" : "ruff";
  return RULES.filter(({ code, defaults }) => isOn(code, defaults.includes(edition), selections)).map(
    ({ code }) => code,
  );
}

/** Of a plugin's codes, which are on by default, those that stay on. For flake8, `I` covers `IS001` too. */
export function pluginCodes(codes: string[], { select, extend, ignore }: RuleSelection): string[] {
  const longest = (prefixes: string[], code: string): number =>
    Math.max(-1, ...prefixes.map((prefix) => (code.startsWith(prefix) ? prefix.length : -1)));
  return codes.filter((code) => {
    const [on, off] = [longest([...(select ?? []), ...extend], code), longest(ignore, code)];
    return on < 0 && off < 0 ? select === undefined : on > off;
  });
}

export function flake8Codes(selection: RuleSelection, hasPlugin: boolean): string[] {
  const chosen = [...(selection.select ?? []), ...selection.extend];
  return FLAKE8_CODES.filter((code) => {
    const isDefault = RULES.some((rule) => rule.code === code && rule.defaults.includes("flake8"));
    // The plugin reports TC1 and TC2 only when they are asked for as such.
    const isAskedFor = isDefault || chosen.some((prefix) => prefix.length > 2 && code.startsWith(prefix));
    return (hasPlugin || !code.startsWith("TC")) && isAskedFor && isOn(code, isDefault, [selection]);
  });
}
