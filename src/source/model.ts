/** The minor number of a Python 3 version: 10 is Python 3.10. */
export type PythonMinor = number;

export type Strategy = "future" | "quote" | "lazy";
export type FutureMode = "needed" | "upgradable" | "always";
export type GuardStyle = "typing" | "local";

/** What a caller may set. Each key is a flag and a key of `[tool.hintshift]`; a key given here wins. */
export interface Options {
  transform?: string[];
  also?: string[];
  skip?: string[];
  targetVersion?: string;
  strategy?: Strategy;
  future?: FutureMode;
  strict?: boolean;
  baseModel?: string[];
  runtimeDecorator?: string[];
  inert?: string[];
  python?: string;
  guardStyle?: GuardStyle;
  exemptModules?: string[];
  exclude?: string[];
  verify?: boolean;
  verifyCommand?: string;
  jobs?: number;
  cache?: boolean;
}

/** Options, `[tool.hintshift]` and the peers' settings, merged for the whole project. */
export interface Settings {
  /** Names, peers' codes or absolute paths of user transforms. Undefined means the default set. */
  transform: string[] | undefined;
  also: string[];
  skip: string[];
  baseModel: string[];
  runtimeDecorator: string[];
  inert: string[];
  python: string | undefined;
  verify: boolean;
  verifyCommand: string | undefined;
  jobs: number | undefined;
  cache: boolean;
  /** Root-relative folders that hold top-level modules, as the build and lint settings name them. */
  sourceRoots: string[];
  consoleScripts: ConsoleScript[];
}

export interface ConsoleScript {
  name: string;
  /** Such as `shop.cli:main`. */
  target: string;
}

/** How the project's import sorter and formatter want imports. Undefined means not configured. */
export interface ImportStyle {
  lineLength: number | undefined;
  quote: '"' | "'" | undefined;
  forceSingleLine: boolean | undefined;
  forceSortWithinSections: boolean | undefined;
  orderByType: boolean | undefined;
  caseSensitive: boolean | undefined;
  combineAsImports: boolean | undefined;
  linesAfterImports: number | undefined;
  linesBetweenTypes: number | undefined;
  /** Sections that follow the one before without a blank line. */
  noLinesBefore: string[];
  knownFirstParty: string[];
  knownThirdParty: string[];
  knownLocalFolder: string[];
  /** Whose defaults hold for what is not set. */
  sorter?: "ruff" | "isort";
  extraStandardLibrary?: string[];
  /** The project's own sections with their modules, the order of all sections, and the one for unknown modules. */
  ownSections?: Record<string, string[]>;
  sectionOrder?: string[];
  defaultSection?: string;
  noSections?: boolean;
  forcedSeparate?: string[];
  forceToTop?: string[];
  fromFirst?: boolean;
  lengthSort?: boolean;
  lengthSortStraight?: boolean;
  /** `from . import a` comes before `from .. import b`. */
  closestFirst?: boolean;
  singleLineExclusions?: string[];
  /** Names that sort as another kind than their capitals suggest. */
  constants?: string[];
  classes?: string[];
  variables?: string[];
  splitOnTrailingComma?: boolean;
  /** isort's `multi_line_output` and `include_trailing_comma`. */
  wrapMode?: number;
  trailingComma?: boolean;
  /** Statements that the sorter adds to every file. */
  requiredImports?: string[];
  /** What `typing` is imported as, where names may not be imported from it. */
  typingAlias?: string;
  /** The dotted names that ruff takes for first-party because its `src` lists a package. */
  inPackageRoots?: string[];
  /** Stronger than all the rest. */
  orderRules?: OrderRules;
}

export const ORDER_STYLES = [
  "cryptography",
  "google",
  "appnexus",
  "smarkets",
  "edited",
  "pycharm",
  "isort",
  "pep8",
] as const;

/** What flake8-import-order asks for. */
export interface OrderRules {
  style: (typeof ORDER_STYLES)[number];
  /** The project's own modules, and those of its company. */
  application: string[];
  packages: string[];
  /** Those of its codes that a file has to keep to. */
  codes: string[];
}

/** What a linter goes by when it looks at a file. */
interface LinterBase {
  /** Of the rules that a change of ours can set off, those that are on. */
  codes: string[];
  maxLineLength: number;
  strict: boolean;
  exemptModules: string[];
  /** The top-level modules that it finds in the project. */
  firstParty: string[];
}

export interface Ruff extends LinterBase {
  tool: "ruff";
  /** The Python that it lints for, which need not be the oldest that runs the file. */
  target: PythonMinor;
  keepsRuntimeTyping: boolean;
  /** In order to guard an import, it would quote an evaluated annotation, or add the future import. */
  quotesAnnotations: boolean;
  addsFutureImport: boolean;
  /** The bases and decorators under which it takes annotations for evaluated. */
  bases: Record<string, Evaluation>;
  decorators: Record<string, Evaluation>;
}

/** Under `ambiguous`, ruff moves an import neither into a guard nor out of one. */
export type Evaluation = "required" | "ambiguous";

export interface Flake8 extends LinterBase {
  tool: "flake8";
  /** Its `type-checking-*-enabled` switches that are on, such as `pydantic`. */
  frameworks: string[];
  /** Bases that do not make a class a model. */
  plainBases: string[];
  defersByDefault: boolean;
}

export type Linter = Ruff | Flake8;

export interface Formatter {
  /** Undefined when the project names none. */
  tool: "ruff" | "black" | undefined;
  lineLength: number | undefined;
  /** A trailing comma keeps its brackets open. */
  magicTrailingComma: boolean;
}

export type ImportSection = "future" | "standard-library" | "third-party" | "first-party" | "local-folder";

/** The settings that may differ between the packages of one repository. Plain data. */
export interface FileSettings {
  target: PythonMinor;
  /** Nothing declares a version, so `target` is the default. */
  isTargetAssumed: boolean;
  strategy: Strategy;
  future: FutureMode;
  strict: boolean;
  guardStyle: GuardStyle;
  /** Module names or globs; a name covers its submodules. */
  exemptModules: string[];
  /** Rule codes or prefixes of codes (`TC001`, `TC`, `ALL`) that per-file-ignores turns off, TCH spelled TC. */
  ignoredCodes: string[];
  style: ImportStyle;
  /** A project that does not use one of these has its defaults, with no rule on. */
  ruff: Ruff;
  flake8: Flake8;
  formatter: Formatter;
}

export interface SourceEntry {
  /** Relative to the root, with forward slashes. */
  path: string;
  /** `text` is a file that is no Python source but may name Python objects: settings, notebooks, docs. */
  kind: "module" | "stub" | "text";
  /** Inside the given paths and not excluded; a notebook has to be named. Every other file is only read. */
  selected: boolean;
  /** Read in place of the file. */
  unsaved?: Uint8Array;
}

/** Limits what is changed to the files that git names. */
export interface Comparison {
  /** Those that differ from this commit, new ones too. `REF...` means where HEAD branched off from REF. */
  since?: string;
  staged?: boolean;
}

/** The text of a file as an editor holds it. The file need not exist. */
export interface Unsaved {
  path: string;
  bytes: Uint8Array;
}

/** Something wrong with one file. An error makes the exit code 2; a warning does not. */
export interface Problem {
  severity: "error" | "warning";
  path: string;
  line?: number;
  message: string;
}

export interface UnreadFolder {
  path: string;
  cause: string;
}

/** A symbolic link by which Python may import a file or folder of the project under another name. */
export interface SecondName {
  path: string;
  target: string;
}

export interface Workspace {
  /** Absolute. */
  root: string;
  settings: Settings;
  /** Sorted by code point. */
  files: SourceEntry[];
  unreadFolders: UnreadFolder[];
  secondNames: SecondName[];
  problems: Problem[];
  isExcluded(path: string): boolean;
  /** Inside the given paths and not excluded, whatever its kind. */
  isAskedFor(path: string): boolean;
  settingsFor(path: string): FileSettings;
}

/** Installed packages, found without running anything of the user's. */
export interface Environment {
  /** Absolute folders on the environment's import path, in order, without the standard library. */
  importPaths(): string[];
  /** The interpreter that `--verify` runs, or undefined when there is none. */
  executable(): string | undefined;
}

/** How a file's text is stored, so that it is written back as it came. */
export interface SourceEncoding {
  /** `utf-8`, `latin-1`, `ascii`, or iconv-lite's name for the codec. */
  codec: string;
  bom: boolean;
}
