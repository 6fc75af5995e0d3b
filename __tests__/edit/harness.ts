import { withoutConflicts } from "../../src/edit/conflicts/conflicts.ts";
import { guardFor } from "../../src/edit/guards/guard.ts";
import { render } from "../../src/edit/rendering/render.ts";
import { loadReader } from "../../src/syntax/read.ts";

export const reader = await loadReader();

const STANDARD = /^(abc|collections|datetime|decimal|fractions|json|math|os|pathlib|re|sys|typing|uuid)\b/;

function sectionOf(module) {
  if (module === "__future__") return "future";
  if (module.startsWith(".")) return "local-folder";
  if (/^app\b/.test(module)) return "first-party";
  return STANDARD.test(module) ? "standard-library" : "third-party";
}

export function fileOf(text, { style = {}, guardStyle = "typing", offered = [] } = {}) {
  const unset = { noLinesBefore: [], knownFirstParty: [], knownThirdParty: [], knownLocalFolder: [] };
  return {
    text,
    facts: reader.read(text).facts,
    settings: { guardStyle, formatter: {}, style: { ...unset, ...style } },
    sectionOf,
    isOffered: (name) => offered.includes(name),
  };
}

const change = (key, parts) => ({ key, message: key, at: 0, ...parts });

function moves(file, kind, place, wanted) {
  const found = file.facts.imports.flatMap((each, statement) => {
    const names = each.names.flatMap(({ name, alias }, index) => (wanted.includes(alias ?? name) ? [index] : []));
    if (each.place !== place || names.length === 0) return [];
    const pins = kind === "guard-import" ? guardFor(file, statement).pins : [];
    return [change(`${kind} ${statement}`, { pins, action: { kind, statement, names } })];
  });
  if (found.length === 0) throw new Error(`Nothing imports ${wanted}`);
  return found;
}

export function spanOf(file, part) {
  const start = file.text.indexOf(part);
  if (start < 0) throw new Error(`The file lacks ${part}`);
  return { start, end: start + part.length };
}

// Each of these makes a function from a file to changes.
export const future = () => [change("future", { needs: { future: true } })];
export const guard =
  (...names) =>
  (file) =>
    moves(file, "guard-import", "top", names);
export const unguard =
  (...names) =>
  (file) =>
    moves(file, "unguard-import", "guard", names);
export const remove = (guard) => () => [change(`remove ${guard}`, { action: { kind: "remove-guard", guard } })];
export const merge = (guard, into) => () => [
  change(`merge ${guard}`, { action: { kind: "merge-guard", guard, into } }),
];
export const edit = (part, text) => (file) => [change(`edit ${part}`, { edits: [{ ...spanOf(file, part), text }] })];
export const pin = (part) => (file) => [change(`pin ${part}`, { pins: [spanOf(file, part)] })];
export const quote = (part) => (file) => [
  change(`quote ${part}`, { needs: { quotes: [{ ...spanOf(file, part), text: `"${part}"` }] } }),
];

export const changesOf = (file, makers) => makers.flatMap((make) => make(file));

/** Holds every case to the same rules: no conflict, these very bytes in either order, and valid Python. */
export function rendersAs(name, makers, before, after, options = {}) {
  test(name, () => {
    const file = fileOf(before, options);
    const changes = changesOf(file, makers);
    expect(withoutConflicts(file, changes)).toEqual(changes);
    expect(render(file, changes).text).toBe(after);
    expect(render(file, changes.toReversed()).text).toBe(after);
    expect(() => reader.read(after)).not.toThrow();
  });
}

/**
 * A case written as a diff with full context: a line starts with `-` if it is only in the text before,
 * with `+` if only in the text after, and otherwise with a space or nothing at all.
 */
export function diffCase(name, makers, diff, options = {}) {
  const lines = diff.slice(1).split("\n");
  const without = (sign) =>
    `${lines
      .filter((line) => line[0] !== sign)
      .map((line) => line.slice(1))
      .join("\n")}\n`;
  rendersAs(name, makers, without("+"), without("-"), options);
}
