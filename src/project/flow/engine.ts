import type { Term } from "../../syntax/records/flow.ts";
import { knowledgeOf } from "../libraries/index.ts";
import type { Library } from "../libraries/library.ts";
import { standardLibrary } from "../libraries/standard-library.ts";
import { STDLIB_MODULES } from "../libraries/stdlib-modules.ts";
import type { Installed } from "../modules/installed.ts";
import type { Layout } from "../modules/layout.ts";
import { type Module, remember, rootName } from "../modules/module.ts";
import { Memoiser } from "./memo.ts";
import type { Reading } from "./reading.ts";
import type { Taught } from "./taught.ts";
import { type Entity, type External, type Memo, type Projection, UNKNOWN, Unit, type Value } from "./values.ts";

const MAX_PATH_LENGTH = 120;
/** The results of the standard library that it matters to tell apart. */
const TELLING_RESULT =
  /singledispatch|import_module|getLogger$|^functools\.(?:lru_)?cache|^dataclasses\.dataclass$|getfullargspec/;
const MAX_PROJECTION_DEPTH = 4;

/** The state of the search for who reads annotations. */
export class Engine {
  readonly layout: Layout;
  readonly installed: Installed;
  readonly taught: Taught;
  readonly memoiser = new Memoiser();
  /** The project's methods, and the values stored from outside a class, by attribute name. */
  readonly methods = new Map<string, Entity[]>();
  readonly stored = new Map<string, { unit: Unit; term: Term }[]>();
  /** Members that some subclass in the project defines. */
  readonly redefined = new Set<string>();
  readonly importedLibraries = new Set<Library>();
  /** Known libraries that the project itself holds. */
  readonly ownPackages = new Set<string>();
  readonly sources: Memo<string> = new Map();
  /** Work that depends on what has flowed into slots. It is repeated until nothing new flows. */
  readonly recurring: (() => void)[] = [];
  /** Work that waits until nothing new flows: only then is an unresolved callee doubt. */
  readonly finally: (() => void)[] = [];
  /** The imported libraries' reading methods by name, and the names that are telling enough to act on alone. */
  readonly readerMethods = new Map<string, string[]>();
  readonly readerMethodNames = new Set<string>();
  readonly metByOthers = new WeakMap<Value, number[]>();
  /** Answers that hold for one round of the recurring work. */
  expansions: Memo<Value> = new Map();
  /** Counts new flows, so that a round that finds none is the last. */
  progress = 0;
  isSettling = false;
  /** The readings of import hooks, by the folder in which they read every annotation. */
  readonly importHooks = new Map<string, Reading>();
  /** Set once the members of a module that is imported by a computed name are read. */
  readsNamedModules: Reading | undefined;
  /** The same where the name comes from a walk over a package. */
  readsAllModules: Reading | undefined;
  private readonly units = new Map<Module, Unit>();
  private readonly externals = new Map<string, External>();
  private readonly projections = new Map<Value, Map<string, Projection>>();
  private queue: (() => void)[] = [];

  /** Stands for any object of the standard library that holds no reader. */
  readonly harmless: External = this.external("builtins.object()");

  /** A module that is imported by a computed name, and one whose name comes from a walk over a package. */
  readonly namedModule: External = this.external("importlib.import_module()");
  readonly walkedModule: External = this.external("importlib.import_module().walked");

  constructor(layout: Layout, installed: Installed, taught: Taught) {
    this.layout = layout;
    this.installed = installed;
    this.taught = taught;
  }

  unit(module: Module): Unit {
    return remember(this.units, module, () => new Unit(module));
  }

  external(path: string): External {
    return remember(this.externals, path, () => {
      const name = path.replaceAll("()", "").replace(/\.__(?:init|new|call)__$/, "");
      const top = rootName(name);
      const knowledge =
        STDLIB_MODULES.has(top) || top === "_typeshed" ? knowledgeOf(name, standardLibrary) : knowledgeOf(name);
      return {
        kind: "external",
        path,
        name,
        knowledge,
        standard: knowledge.library === standardLibrary,
        attributes: undefined,
      };
    });
  }

  /** An attribute of an external value, or with `()` its result. */
  extend(base: External, name: string): External {
    if (base.path.length > MAX_PATH_LENGTH || base === this.harmless) return base;
    if (name === "()" && base.standard && !TELLING_RESULT.test(base.path)) return this.harmless;
    base.attributes ??= new Map();
    return remember(base.attributes, name, () =>
      this.external(name === "()" ? `${base.path}()` : `${base.path}.${name}`),
    );
  }

  project(from: Value, name: string): Projection {
    const base = from.kind === "projection" && from.depth >= MAX_PROJECTION_DEPTH ? UNKNOWN : from;
    let known: Map<string, Projection>;
    if (base.kind === "slot" || base.kind === "projection") known = base.projections ??= new Map();
    else known = remember(this.projections, base, () => new Map());
    const depth = base.kind === "projection" ? base.depth + 1 : 1;
    return remember(known, name, () => ({ kind: "projection", base, name, depth, projections: undefined }));
  }

  later(work: () => void): void {
    this.queue.push(work);
  }

  /** Does the work in each round, this one included. */
  repeat(work: () => void): void {
    this.recurring.push(work);
    if (this.isSettling) this.later(work);
  }

  drain(): void {
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const work of batch) this.memoiser.drive(work);
    }
  }
}
