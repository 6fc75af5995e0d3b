import { rootName } from "../../source/collections.ts";
import { ConstraintGraph } from "../../syntax/records/constraint-graph.ts";
import { Flag, MODULE, Op, Role } from "../../syntax/records/constraints.ts";
import { alwaysBinds, bindsRoot, boundName, type GlobalForm, type ImportRecord } from "../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Installed } from "./installed.ts";
import type { Layout } from "./layout.ts";
import type { Module, Version } from "./module.ts";
import type { View } from "./view.ts";

/** Where a dotted name ends up once imports and re-exports are followed. */
export type Origin = Destination & {
  /** An import on the way has rivals, such as the fallback of a `try`, so run time may find something else. */
  varies?: boolean;
};

type Destination =
  /** Outside the project. `module` is how much of `name` an import statement spells. */
  | { kind: "outside"; name: string; module: string }
  | { kind: "definition"; module: Module; name: string; form: GlobalForm; certain: boolean }
  | { kind: "module"; module: Module }
  | { kind: "unknown" };

const UNKNOWN: Origin = { kind: "unknown" };
const MAX_HOPS = 5000;

/** Follows names through the summaries alone, so that its answers keep up with each pass. */
export class Origins {
  private readonly view: View;
  private readonly layout: Layout;
  private readonly installed: Installed;

  constructor(view: View, installed: Installed) {
    this.view = view;
    this.layout = view.layout;
    this.installed = installed;
  }

  /** `passed` receives each module from which an attribute is taken on the way. */
  of(start: Module, startPath: string[], passed?: Module[]): Origin {
    let module = start;
    let path = startPath;
    let certain = true;
    let varies = false;
    const seen = new Set<string>();
    for (let hop = 0; hop < MAX_HOPS; hop++) {
      const [name, ...rest] = path;
      if (name === undefined) return { kind: "module", module, varies };
      const key = `${module.path} ${name}`;
      const global = seen.has(key) ? undefined : this.view.of(module).global(name);
      seen.add(key);
      const child = hop > 0 && global === undefined ? this.child(module, name) : undefined;
      if (child !== undefined) {
        [module, path] = [child, rest];
        continue;
      }
      if (hop > 0) certain &&= global === undefined || global[2] === 1;
      const record = global === undefined ? this.starGiving(module, name) : this.bestImport(module, path);
      if (record === undefined) {
        if (global !== undefined)
          return rest.length === 0 ? { kind: "definition", module, name, form: global[3], certain, varies } : UNKNOWN;
        return hop === 0 ? { kind: "outside", name: ["builtins", ...path].join("."), module: "builtins" } : UNKNOWN;
      }
      const dotted = bindsRoot(record) ? boundName(record) : record.module;
      varies ||=
        hasRivals(this.view.of(module), record) ||
        (!module.installed && this.layout.candidatesOf(module, dotted).length > 1);
      path = record.name === undefined ? rest : [record.name === "*" ? name : record.name, ...rest];
      const next = this.imported(module, dotted);
      // `from collections import abc` spells `collections.abc`.
      const spelled = record.name !== undefined && rest.length > 0 ? `${record.module}.${path[0]}` : record.module;
      if (next === undefined)
        return certain || rootName(dotted).startsWith("typing")
          ? { kind: "outside", name: [dotted, ...path].join("."), module: spelled, varies }
          : UNKNOWN;
      if (record.name === undefined || rest.length > 0) passed?.push(this.layout.loadedBy(module, record) ?? next);
      module = next;
    }
    return UNKNOWN;
  }

  /** Goes on into the installed sources, for a name outside the project and the standard library. */
  installedOrigin(origin: Origin): Origin {
    if (origin.kind !== "outside" || STDLIB_MODULES.has(rootName(origin.name))) return origin;
    const module = this.installed.find(origin.module);
    const rest = origin.name.slice(origin.module.length + 1);
    if (module === undefined || !origin.name.startsWith(`${origin.module}.`) || rest.includes(".")) return UNKNOWN;
    if (origin.varies || module.global(rest)?.[2] === 0) return UNKNOWN;
    const found = this.of(module, [rest]);
    return found.kind === "outside" && found.module === "builtins" ? UNKNOWN : found;
  }

  private child(module: Module, name: string): Module | undefined {
    return !module.isPackage
      ? undefined
      : module.installed
        ? this.installed.find(`${module.name}.${name}`)
        : this.layout.child(module, name);
  }

  private imported(from: Module, dotted: string): Module | undefined {
    if (!from.installed) return this.layout.resolve(from, dotted);
    const absolute = this.installed.absolute(from, dotted);
    return rootName(absolute) === rootName(from.name) ? this.installed.find(absolute) : undefined;
  }

  /** Of `import a.b` and `import a.c`, the one that spells most of the path. */
  private bestImport(module: Module, path: string[]): ImportRecord | undefined {
    const records = this.view.of(module).importsOf(path[0] ?? "");
    const dotted = `${path.join(".")}.`;
    const spelling = records.filter((record) => record.name === undefined && dotted.startsWith(`${record.module}.`));
    return spelling.sort((a, b) => b.module.length - a.module.length)[0] ?? records[0];
  }

  private starGiving(module: Module, name: string): ImportRecord | undefined {
    return this.view
      .of(module)
      .importsOf("*")
      .findLast((star) => {
        const source = this.imported(module, star.module);
        if (source === undefined) return /^typing/.test(star.module) && /^[A-Z]/.test(name);
        return (
          this.view.of(source).exportsByStar(name) &&
          (this.view.of(source).global(name) !== undefined ||
            (/^[A-Z]/.test(name) && this.view.of(source).importsOf("*").length > 0))
        );
      });
  }
}

/** A nested class or a member, such as an enum's, that the body of a module-level class defines. */
export function memberOf(holder: Origin, name: string): Origin {
  if (holder.kind !== "definition" || holder.form === "other") return UNKNOWN;
  const graph = new ConstraintGraph(holder.module.original, holder.module.trace);
  const classes = (scope: number, word: string): number[] =>
    graph.named(word).filter((node) => graph.op(node) === Op.Class && graph.scope(node) === scope);
  const [owner, rival] = classes(MODULE, holder.name);
  if (owner === undefined || rival !== undefined || graph.member(owner, name) === undefined) return UNKNOWN;
  const [nested] = classes(owner, name);
  const isField = graph.all(owner, Role.Field).some((field) => graph.name(field) === name);
  if (isField || (nested !== undefined && graph.has(nested, Flag.Dormant))) return UNKNOWN;
  const isClass = nested !== undefined && !graph.has(nested, Flag.Decorated);
  return { ...holder, name: `${holder.name}.${name}`, form: isClass ? "class" : "other" };
}

function hasRivals(module: Version, record: ImportRecord): boolean {
  const source = (each: ImportRecord): string => (bindsRoot(each) ? "" : `${each.module} ${each.name}`);
  const others = record.name === "*" ? [] : module.importsOf(boundName(record));
  const isRepeated = others.some((other) => alwaysBinds(other) && other.module === record.module);
  return (!alwaysBinds(record) && !isRepeated) || others.some((other) => source(other) !== source(record));
}

/** The dotted name of something outside the project, with `typing_extensions` spelled `typing`; else "". */
export function canonicalName(origin: Origin): string {
  return origin.kind === "outside" ? origin.name.replace(/^typing_extensions\./, "typing.") : "";
}
