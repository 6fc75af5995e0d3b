import type { Library } from "./library.ts";

/** It builds any class that an annotation names from that class's constructor. */
export const tyro: Library = {
  packages: ["tyro"],
  docs: "https://brentyi.github.io/tyro/",
  readers: [
    { names: ["cli", "get_parser", "*_cli", "subcommand_*", "SubcommandApp.command"], takes: "call", spreads: "all" },
    { names: ["arg", "subcommand"], takes: "call", spreads: "all", lenient: true },
  ],
  otherwise: "unknown",
};
