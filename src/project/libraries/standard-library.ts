import type { Library } from "./library.ts";

/** Applies to every module of the standard library, and to its backports. */
export const standardLibrary: Library = {
  packages: ["typing_extensions", "mock", "mypy_extensions"],
  docs: "https://docs.python.org/3/howto/annotations.html",
  readers: [
    { names: ["get_type_hints"] },
    { names: ["get_annotations", "getfullargspec.annotations", "get_annotate_from_class_namespace"], mode: "objects" },
    { names: ["singledispatch.register", "singledispatchmethod.register"], takes: "functions", bareOnly: true },
    {
      names: ["signature", "Signature.from_callable", "getfullargspec", "getcallargs"],
      mode: "inspects",
      takes: "call",
    },
    { names: ["create_autospec", "Mock", "MagicMock", "AsyncMock", "NonCallableMock"], mode: "inspects", takes: "all" },
    { names: ["pydoc.{doc,help,render_doc,writedoc}", "builtins.help"], mode: "objects", takes: "all" },
  ],
  actsOnImport: ["antigravity", "this", "readline", "rlcompleter", "site", "__hello__"],
  otherwise: "inert",
};
