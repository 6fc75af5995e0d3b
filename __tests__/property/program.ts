import { USES, WRAPPERS } from "./uses.ts";

const STANDARD = ["numbers.Real", "string.Template", "email.errors.MessageError", "collections.OrderedDict"].map(
  (dotted) => ({ module: dotted.replace(/\.\w+$/, ""), name: dotted.split(".").at(-1) }),
);

const TOOLKIT = `import typing

SEEN = []


def register(cls):
    SEEN.append(cls.__name__)
    return cls


def checked(function):
    return lambda: typing.get_type_hints(function)


class Plugin:
    def __init_subclass__(cls):
        SEEN.append(cls.__name__)
`;

const DEFINITIONS = {
  none: (name) => `class ${name}: ...`,
  decorator: (name) => `@toolkit.register\nclass ${name}: ...`,
  subclass: (name) => `class ${name}(toolkit.Plugin): ...`,
  patch: (name) => `class ${name}: ...\n\n\ntoolkit.SEEN.append("${name}")`,
};

const letter = (index) => "abcde"[index];
const pathOf = (dotted) => dotted.replaceAll(".", "/");

/** The import statement for `name` of `module`, how the name is then spelled, and what it newly binds. */
function importOf({ module, name }, spelling, from, id) {
  const parent = module.split(".").slice(0, -1).join(".");
  const last = module.split(".").at(-1);
  if (spelling === "dotted" || (spelling === "module" && !parent)) return [`import ${module}`, `${module}.${name}`];
  if (spelling === "module") return [`from ${parent} import ${last}`, `${last}.${name}`];
  // This works only if something else loads the submodule.
  if (spelling === "package" && parent) return [`import ${parent}`, `${module}.${name}`];
  if (spelling === "renamed") return [`from ${module} import ${name} as R_${id}`, `R_${id}`, `R_${id}`];
  if (spelling === "star" && last.startsWith("mod_")) return [`from ${module} import *`, name, name];
  const isSibling = spelling === "relative" && parent !== "" && parent === from.folder;
  return [`from ${isSibling ? `.${last}` : module} import ${name}`, name, name];
}

function withImports(future, typing, imports, blocks) {
  const code = blocks.join("\n\n\n");
  const text = [...imports, code].join("\n");
  const names = [...new Set(text.match(/(?<=\bt\.)\w+/g))].sort();
  const header = [
    ...(future ? ["from __future__ import annotations\n"] : []),
    ...["dataclasses", "functools", "inspect", "toolkit"].flatMap((name) =>
      code.includes(`${name}.`) ? `import ${name}` : [],
    ),
    ...(names.length === 0 ? [] : [typing === "t" ? "import typing as t" : `from typing import ${names.join(", ")}`]),
    ...imports,
  ].join("\n");
  const source = `${header}\n\n\n${code}\n`.trimStart();
  return typing === "t" ? source : source.replace(/\bt\./g, "");
}

/** The nearest link that does not fail by design. It may still fail by chance, as in an import cycle. */
function mended(link, subject, future) {
  const isAnnotation = /^(?:signature|variable|local|fields|namedTuple|parameters)$/.test(link.use);
  const use = { stringUnion: "signature", stringUnionAlias: "alias" }[link.use] ?? link.use;
  if (link.place === "guard") return { ...link, use: isAnnotation ? use : "alias", quoted: !(future && isAnnotation) };
  const spelling = link.spelling === "package" && !/^(?:value|local|hints)$/.test(use) ? "dotted" : link.spelling;
  const place = link.subject === "cycle" && link.pick % 3 > 0 ? "late" : link.place;
  // An alias may be a string, which is neither a class nor an operand.
  if (subject.mayBeString)
    return {
      ...link,
      use: use === "dispatch" ? "cast" : use,
      spelling,
      place,
      quoted: link.quoted || link.wrapper === 1,
    };
  return { ...link, use, spelling, place };
}

function moduleSource(design, index, { hasEffects, hasFaults, classes, offers }) {
  const self = classes[index];
  const imports = { top: new Set(), late: new Set(), guard: new Set() };
  const blocks = [];
  const mine = { "re-export": [], alias: [] };
  for (const [number, drawn] of design.links.entries()) {
    const id = `${letter(index)}${number}`;
    const others = classes.filter((each) => each !== self);
    const choices = { standard: STANDARD, cycle: others, ...offers }[drawn.subject];
    const subject = choices[drawn.pick % choices.length] ?? STANDARD[drawn.pick % STANDARD.length];
    const link = hasFaults ? drawn : mended(drawn, subject, design.future);
    const [statement, name, bound] = importOf(subject, link.spelling, design, id);
    // A repair would load one more module, and rightly change what is registered.
    const mayHide = !statement.endsWith("*") && (!hasEffects || STANDARD.includes(subject));
    const place = link.place === "guard" && !mayHide ? "top" : link.place;
    if (!imports.top.has(statement)) imports[place].add(statement);
    const bare = WRAPPERS[link.wrapper](name);
    blocks.push(...USES[link.use]({ id, name, type: link.quoted ? `"${bare}"` : bare }));
    if (bound && (hasFaults || place !== "guard"))
      mine["re-export"].push({ ...subject, module: self.module, name: bound });
    if (/alias/i.test(link.use)) mine.alias.push({ module: self.module, name: `A_${id}`, mayBeString: link.quoted });
  }
  const guards = [...imports.guard].map((statement) => `if t.TYPE_CHECKING:\n    ${statement}`);
  const definition = DEFINITIONS[hasEffects ? design.effect : "none"](self.name);
  offers.class.push(self);
  for (const [kind, names] of Object.entries(mine)) offers[kind].push(...names);
  return withImports(
    design.future,
    design.typing,
    [...imports.top, ...guards.slice(0, 1).map((guard) => `\n${guard}`)],
    [
      definition,
      ...imports.late,
      ...guards.slice(1),
      ...(design.emptyGuard ? ["if t.TYPE_CHECKING:\n    pass"] : []),
      ...blocks,
    ],
  );
}

/** The files of a design, and the modules from which the program is entered. Parts of it may be broken. */
export function writeProgram({ modules, ...traits }) {
  const classes = modules.map(({ folder }, index) => ({
    module: `${folder && `${folder}.`}mod_${letter(index)}`,
    name: `Class${index}`,
  }));
  const offers = { class: [], "re-export": [], alias: [] };
  const files = { "toolkit.py": TOOLKIT, "pkg/__init__.py": "", "pkg/sub/__init__.py": "" };
  for (const [index, design] of modules.entries()) {
    const { module, name } = classes[index];
    files[`${pathOf(module)}.py`] = moduleSource(design, index, { ...traits, classes, offers });
    if (design.offeredByPackage && design.folder) {
      files[`${pathOf(design.folder)}/__init__.py`] += `from .mod_${letter(index)} import ${name}\n`;
      offers["re-export"].push({ module: design.folder, name });
    }
  }
  return { files, entries: classes.map(({ module }) => module) };
}
