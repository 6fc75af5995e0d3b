import { remember, rootName } from "../../../source/collections.ts";
import { Flag, Op } from "../../../syntax/records/constraints.ts";
import { type Knowledge, knowledgeOf, libraryOf, mayNameReader } from "../../libraries/index.ts";
import { NON_READERS } from "../../libraries/non-readers.ts";
import { standardLibrary } from "../../libraries/standard-library.ts";
import { ANNOTATION_ATTRIBUTES, FIELD_TABLES, TYPE_PARTS } from "../../libraries/standard-library-forms.ts";
import { STDLIB_MODULES } from "../../libraries/stdlib-modules.ts";
import type { Installed } from "../../modules/installed.ts";
import { rootAndPrefixesOf } from "../../modules/module.ts";
import { Unit } from "./unit.ts";

/** No file can read annotations without one of these words, or the name of a library that does. They only spare parsing. */
const NECESSARY_WORDS =
  /get_type_hints|get_annotat|__annotat|annotation\b|annotationlib|getfullargspec|__dataclass_fields__|__attrs_attrs__/;
/** Or without the `fields` of one of these. */
const RECORD_MAKERS = ["dataclasses", "attr", "attrs"];
/** As a decorator, `register` gets only the package's own functions. */
const UNDECORATED_REGISTER = /\.register\b(?<!@[\w.]+)/;
const IMPORTED_WORDS = /\bfrom[\s\\]+(\w+)[\w.]*[\s\\]+import\b|(?<![\w.][ \t]+)\bimport[\s\\]+((?:[\w., \t]|\\\s+)+)/g;

interface Findings {
  /** Also true when it has no source, or some that cannot be parsed. */
  reads: boolean;
  hasModels: boolean;
  /** It has a function of `singledispatch`, whose `register` reads. */
  dispatches: boolean;
  /** More than the top-level packages that it imports. */
  imports: string[];
}

function isReadingLibrary(top: string): boolean {
  const library = libraryOf(top);
  return library !== standardLibrary && (library?.readers ?? library?.models) !== undefined;
}

/** `imported` are the packages that the text seems to import. */
function mayHoldReader(text: string, imported: string[]): boolean {
  const mayListFields = text.includes("fields") && imported.some((top) => RECORD_MAKERS.includes(top));
  return mayListFields || NECESSARY_WORDS.test(text) || imported.some(isReadingLibrary);
}

function readerIn(unit: Unit): "reader" | "model" | undefined {
  const uses = (name: string, ...ops: Op[]): boolean =>
    unit.named(name).some((node) => ops.includes(unit.op(node) as Op) && !unit.has(node, Flag.Guarded));
  const spells = (name: string): boolean => uses(name, Op.Attribute, Op.Import, Op.Global);
  const peeks = (parts: string[]): boolean => parts.some((part) => uses(part, Op.Attribute));
  const { imports } = unit.module.summary;
  const libraries = new Set(imports.filter(({ timing }) => timing !== "typing").map(({ module }) => rootName(module)));
  const describesFields = RECORD_MAKERS.some((top) => libraries.has(top)) && spells("fields");
  if (peeks(TYPE_PARTS.call) || ((describesFields || [...FIELD_TABLES].some(spells)) && peeks(TYPE_PARTS.fields)))
    return "reader";
  const readers = [...libraries].filter(isReadingLibrary);
  const names = (test: (knowledge: Knowledge) => boolean): boolean =>
    unit.vocabulary.some((name) => readers.some((top) => test(knowledgeOf(`${top}.${name}`))) && spells(name));
  const isStandardReader = (name: string): boolean =>
    ANNOTATION_ATTRIBUTES.has(name)
      ? unit.named(name).some((node) => !unit.has(node, Flag.KeysOnly))
      : mayNameReader(name) && spells(name);
  if (unit.vocabulary.some(isStandardReader)) return "reader";
  if (names(({ reader, hasReaders }) => hasReaders || (reader !== undefined && reader.onlyWith === undefined)))
    return "reader";
  return names(({ model }) => model !== undefined) ? "model" : undefined;
}

/** Which installed packages may read the annotations of what they are given. */
export class InstalledReaders {
  private readonly installed: Installed;
  private readonly findings = new Map<string, Findings>();
  private readonly verdicts = new Map<string, boolean>();
  private readonly functions = new Map<string, Set<string>>();

  constructor(installed: Installed) {
    this.installed = installed;
  }

  private search(top: string): Findings {
    const imports = new Set<string>();
    let isEmpty = true;
    let [hasModels, dispatches, registers] = [false, false, false];
    for (const { path, text } of this.installed.sourcesOf(top)) {
      isEmpty = false;
      const named = [...(text ?? "").matchAll(IMPORTED_WORDS)].flatMap(
        ([, from, list = ""]) => from ?? list.match(/(?<![\w.])\w+/g) ?? [],
      );
      dispatches ||= text?.includes("singledispatch") === true;
      registers ||= UNDECORATED_REGISTER.test(text ?? "");
      for (const word of named) imports.add(word);
      if (text !== undefined && !mayHoldReader(text, named)) continue;
      const module = this.installed.fileAt(path);
      const found = module === undefined ? "reader" : readerIn(new Unit(module));
      if (found === "reader") return { reads: true, hasModels, dispatches, imports: [...imports] };
      hasModels ||= found === "model";
    }
    return { reads: isEmpty || (dispatches && registers), hasModels, dispatches, imports: [...imports] };
  }

  /** Where it is installed, its source decides. */
  private isKnownNotToRead(dotted: string): boolean {
    const known = rootAndPrefixesOf(dotted).find((prefix) => NON_READERS.has(prefix));
    return known !== undefined && !this.installed.has(known);
  }

  private mayDo(dotted: string, withModels: boolean): boolean {
    if (this.isKnownNotToRead(dotted)) return false;
    const mayRegister = /\.register\b/.test(dotted);
    return remember(this.verdicts, `${rootName(dotted)} ${withModels} ${mayRegister}`, () => {
      const packages = new Set([rootName(dotted)]);
      for (const top of packages) {
        const { reads, hasModels, dispatches, imports } = remember(this.findings, top, () =>
          this.installed.summarised(top, "readers", () => this.search(top)),
        );
        if (reads || (withModels && hasModels) || (mayRegister && dispatches)) return true;
        for (const next of imports)
          if (!STDLIB_MODULES.has(next) && libraryOf(next) === undefined && this.installed.has(next))
            packages.add(next);
      }
      return false;
    });
  }

  /** Whether a package, or one without library data that it imports, has a reader. One that is not installed may. */
  mayRead(dotted: string): boolean {
    return this.mayDo(dotted, true);
  }

  /** The same, if one of its functions is told to `register` something. */
  mayDispatch(dotted: string): boolean {
    return this.mayRead(`${dotted}.register`);
  }

  /** The first without its models, which a subclass's own hierarchy shows. */
  mayReadSubclasses(dotted: string): boolean {
    return this.mayDo(dotted, false);
  }

  /** Whether an installed package has a function or method of this name. */
  defines(dotted: string, method: string): boolean {
    const top = rootName(dotted);
    const search = (): string[] => {
      const found = new Set<string>();
      for (const { text = "" } of this.installed.sourcesOf(top))
        for (const [, name = ""] of text.matchAll(/\bdef\s+(\w+)/g)) found.add(name);
      return [...found];
    };
    const names = (): Set<string> => new Set(this.installed.summarised(top, "functions", search));
    return remember(this.functions, top, names).has(method);
  }
}
