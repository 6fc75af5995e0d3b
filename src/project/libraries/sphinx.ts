import type { Library } from "./library.ts";

/** autodoc shows a name that does not resolve as it is written, and so is not listed. */
export const sphinx: Library = {
  packages: ["sphinx"],
  docs: "https://www.sphinx-doc.org/en/master/usage/extensions/autodoc.html",
  readers: [
    { names: ["inspect.signature"], arguments: [0, "subject"], takes: "call", lenient: true },
    { names: ["typing.get_type_hints"], arguments: [0, "obj"], lenient: true },
    { names: ["inspect.getannotations"], arguments: [0, "obj"], mode: "objects", lenient: true },
  ],
  quiet: ["logging.getLogger", "locale.{_,__}"],
  otherwise: "inert",
};
