/**
 * What in a file makes it matter when a module is loaded. Plain data; what a file lacks is left out.
 * A target is a dotted name as the file's imports spell it, or `:name` for a name of the module itself.
 */
export interface TimingNotes {
  /** Only `lazyModules` was taken, as the run makes nothing lazy. */
  isPartial?: true;
  /** What the file stores into, or takes out of, anything that outlives the call. */
  changes?: [target: string, line: number, how: StateChange][];
  /** What it reads while it loads that the imports' chains do not show: in its functions, or under a handler. */
  reads?: [target: string, line: number][];
  /** What it calls of its imports while it loads. */
  calls?: [target: string, line: number][];
  /** The variables of the module that its functions read. */
  variables?: string[];
  /** The functions and classes that read the process's state, or a name of the module that the file changes. */
  stateReaders?: [definition: string, target: string][];
  /** The imports that a function uses or runs which the module calls while it loads. */
  calledAtLoad?: ImportNote[];
  /** The imports that a finalizer, an exit or signal handler, or an import hook uses. */
  usedInHooks?: ImportNote[];
  /** The imports that run under a handler, or while the process is in a state that the file then undoes. */
  watched?: [at: number, watch: Watch][];
  /** Modules that it gets by a string, which may end in `*`. A `lookup` in `sys.modules` loads nothing. */
  fetched?: [pattern: string, line: number, watch: Watch | "lookup" | "none"][];
  /** Imported functions that it calls in order to see whether they raise an ImportError. */
  tried?: [target: string, line: number][];
  /** The last place at which it changes the import path, the folder or the environment while it loads. */
  lastSetup?: ImportNote;
  /** The line of a `raise` or `assert` that may run while it loads, and of one that raises an ImportError anywhere. */
  mayRaise?: number;
  raisesImportError?: number;
  /** The module's functions and classes that read the `__dict__` of a value which may be a module; "" for its own code. */
  listers?: [definition: string, line: number][];
  /** Those that may store any name in such a value. */
  setters?: [definition: string, line: number][];
  /** The line at which it opens the namespace of whichever module a function, class or frame comes from. */
  opensNamespaces?: number;
  /** The line at which it looks for `__annotations__` in a namespace, where Python 3.14 does not put them. */
  rawAnnotations?: number;
  /** For a file with a guard or the future import: its functions and classes that it hands to something while it loads. */
  handedAtLoad?: string[];
  /** The entries of a `__lazy_modules__` that is written out once, with leading dots for `__spec__.parent`. */
  lazyModules?: string[] | undefined;
}

/** While they are being taken. */
export type OpenNotes = TimingNotes &
  Required<Pick<TimingNotes, "changes" | "reads" | "watched" | "fetched" | "tried">>;

/** `at` is that of the import's record, and `line` that of the use. */
export type ImportNote = [at: number, line: number];

/**
 * `binds` replaces the target, `adds` puts something into it, and `alters` does anything else to it. `settles` is any
 * of these to a name of the module while it loads, which only its own imports can see.
 */
export type StateChange = "binds" | "adds" | "alters" | "settles";

export type Watch = "import-error" | "any-error" | "state";

export const OWN_NAME = ":";

/** Targets that no dotted name spells. */
export const WORKING_FOLDER = "os.getcwd";
export const FILES = "os.listdir";
export const ENVIRONMENT = "os.environ";
export const IMPORT_PATH = "sys.path";
export const MODULE_TABLE = "sys.modules";

const PROCESS_STATE: [pattern: RegExp, state: string][] = [
  [/^os\.(?:environb?|getenvb?|path\.expand(?:user|vars))\b/, "the environment"],
  [/^(?:os\.getcwdb?|pathlib\.Path\.cwd)$/, "the working folder"],
  [/^os\.listdir$/, "files or paths that are not its own"],
  [/^sys\.(?:argv|stdin|stdout|stderr)\b/, "the arguments or streams of the process"],
  [/^(?:time\.(?:time|monotonic|perf_counter|process_time)(?:_ns)?|datetime\.\w+\.(?:now|utcnow|today))$/, "the clock"],
  [/\.__subclasses__$/, "the subclasses made so far"],
  [/^random\.(?!Random|SystemRandom)/, "the shared random generator"],
  [
    /^(?:os\.getpid|threading\.(?:current_thread|get_ident)|asyncio\.get_event_loop|decimal\.getcontext|locale\.get\w+)\b/,
    "the state of the running thread or process",
  ],
];

/** What a target reads that anybody may change, in words. */
export function processStateOf(target: string): string | undefined {
  return PROCESS_STATE.find(([pattern]) => pattern.test(target))?.[1];
}
