import type { Library } from "./library.ts";

export const typer: Library = {
  packages: ["typer"],
  docs: "https://typer.tiangolo.com/tutorial/parameter-types/",
  readers: [
    { names: ["Typer.{command,callback,add_typer}", "Typer", "run", "Option", "Argument"], takes: "functions" },
  ],
  otherwise: "inert",
};
