import { rootName } from "../../source/collections.ts";

/** The public submodules, in Python 3.7 to 3.15, of the standard packages that leave some of them unloaded. */
const LISTED: Record<string, string> = {
  compression: "bz2 gzip lzma zlib zstd",
  concurrent: "futures interpreters",
  "concurrent.futures": "interpreter process thread",
  ctypes: "macholib util wintypes",
  "ctypes.macholib": "dyld dylib framework",
  curses: "ascii has_key panel textpad",
  dbm: "dumb gnu ndbm sqlite3",
  email: `base64mime charset contentmanager encoders errors feedparser generator header headerregistry iterators message
    mime parser policy quoprimime utils`,
  "email.mime": "application audio base image message multipart nonmultipart text",
  html: "entities parser",
  http: "client cookiejar cookies server",
  importlib: "abc machinery metadata readers resources simple util",
  "importlib.metadata": "diagnose",
  "importlib.resources": "abc readers simple",
  json: "decoder encoder scanner tool",
  logging: "config handlers",
  multiprocessing: `connection context dummy forkserver heap managers pool popen_fork popen_forkserver popen_spawn_posix
    popen_spawn_win32 process queues reduction resource_sharer resource_tracker semaphore_tracker shared_memory
    sharedctypes spawn synchronize util`,
  "multiprocessing.dummy": "connection",
  pathlib: "types",
  sqlite3: "dump",
  string: "templatelib",
  tkinter:
    "colorchooser commondialog constants dialog dnd filedialog font messagebox scrolledtext simpledialog tix ttk",
  unittest: "async_case case loader main mock result runner signals suite util",
  urllib: "error parse request response robotparser",
  wsgiref: "handlers headers simple_server types util validate",
  xml: "dom etree parsers sax utils",
  "xml.dom": "NodeFilter domreg expatbuilder minicompat minidom pulldom xmlbuilder",
  "xml.etree": "ElementInclude ElementPath ElementTree cElementTree",
  "xml.parsers": "expat",
  "xml.sax": "expatreader handler saxutils xmlreader",
  xmlrpc: "client server",
};

const SUBMODULES = new Set(
  Object.entries(LISTED).flatMap(([holder, names]) => names.split(/\s+/).map((name) => `${holder}.${name}`)),
);

/** Packages with too many submodules to list. */
const UNLISTED = /^(?:distutils|encodings|idlelib|lib2to3|profiling)\./;

/** The listed ones that their package, or much of the standard library, loads on the way. */
const OFTEN_LOADED =
  /^(?:(?:concurrent|importlib|json|unittest(?!\.mock))\.|(?:html\.entities|multiprocessing\.(?:context|process|reduction)|tkinter\.constants|urllib\.parse|xml\.(?:dom\.domreg|sax\.(?:handler|xmlreader)))$)/;

/** Tells `logging.handlers` from `logging.info`, which are imported alike. */
export function mayBeUnloaded(dotted: string): boolean {
  const isPrivate = dotted.includes("._") && Object.hasOwn(LISTED, rootName(dotted));
  return SUBMODULES.has(dotted) || UNLISTED.test(dotted) || isPrivate;
}

export function isSurelyUnloaded(dotted: string): boolean {
  return SUBMODULES.has(dotted) && !OFTEN_LOADED.test(dotted);
}
