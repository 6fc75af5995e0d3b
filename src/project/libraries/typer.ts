import type { Library } from "./library.ts";

export const typer: Library = {
  packages: ["typer"],
  docs: "https://typer.tiangolo.com/tutorial/parameter-types/",
  readers: [
    { names: ["Typer.{command,callback}", "run", "get_params_from_function"], takes: "functions" },
    // A `callback` or `autocompletion` among their options is read, but a `parser` is not.
    {
      names: ["Typer", "Typer.add_typer", "Option", "Argument", "{Command,Typer,Option,Argument}Info"],
      takes: "functions",
      lenient: true,
    },
  ],
  otherwise: "inert",
};
