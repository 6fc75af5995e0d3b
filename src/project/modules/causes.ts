/** Why something was left as it is. The keys appear in the JSON output. */
export const CAUSES: Record<string, string> = {
  "read-at-run-time": "something evaluates the annotation at run time",
  doubt: "handed to something that may read annotations",
  "taken-elsewhere": "another module gets the name through this one",
  public: "a declared or public name of its module",
  "looked-up": "a doctest, eval or globals() may need it",
  "import-effect": "loading its module has an effect on others",
  "loads-submodule": "it loads a submodule that is reached by attribute",
  "import-cycle": "an import cycle would load in an order that fails",
  "module-stays-loaded": "its module stays imported (--strict may move it)",
  "annotation-code": "code inside an annotation uses it",
  "cannot-defer": "its annotation cannot be kept from being evaluated",
  rebound: "the name is bound more than once",
  conditional: "the import is conditional or lazy",
  exempt: "its module is exempt",
  pragma: "a comment or per-file setting keeps it",
  "no-guard": "no guard can be written",
  "future-unsafe": "the future import would change behaviour",
  "needs-quotes": "the type would not evaluate without its quotes",
  "cannot-repair": "broken at run time, and no safe repair exists",
  "linter-objects": "the project's linter would report the change",
  "cannot-respell": "the newer spelling would fail or mean something else",
  "needed-at-load": "loading the module needs it anyway",
  "failure-caught": "an importer catches its failure",
  "changing-state": "it depends on a state that changes later",
  "namespace-listed": "the module's namespace is listed, and would show a stand-in",
  "used-in-hook": "a finalizer, an exit or signal handler, or an import hook uses it",
  "no-list": "__lazy_modules__ cannot take it",
  "old-target": "the target Python is too old for the change",
  "checkers-only": "it may not be importable at run time",
  "future-needed": "without the future import, an annotation would fail or be read otherwise",
  "shadows-type": "a default would shadow the field's own type",
};

/** A cause, and the evidence for it as a clause. */
export interface Reason {
  cause: string;
  evidence: string;
  /** For doubt: the setting that would settle it. */
  settledBy?: string;
  /** The chain that leads to the evidence, one step a line. */
  steps?: string[];
}
