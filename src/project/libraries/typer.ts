import type { Library } from "./library.ts";

export const typer: Library = {
  packages: ["typer"],
  docs: "https://typer.tiangolo.com/tutorial/parameter-types/",
  readers: [
    { names: ["Typer.{command,callback}"], arguments: [], takes: "functions" },
    { names: ["run", "get_params_from_function"], arguments: [0, "function", "func"], takes: "functions" },
    // A `parser` or a `default_factory` is only called.
    {
      names: ["Typer", "Typer.add_typer", "Option", "Argument", "{Command,Typer,Option,Argument}Info"],
      arguments: ["callback", "autocompletion"],
      takes: "functions",
      lenient: true,
    },
  ],
  quiet: ["Option", "Argument"],
  otherwise: "inert",
};
