import type { Library } from "./library.ts";

const BUILDS = { takes: "call", spreads: "all" } as const;

/** It builds any class that an annotation names from that class's constructor. */
export const tyro: Library = {
  packages: ["tyro"],
  docs: "https://brentyi.github.io/tyro/",
  readers: [
    {
      names: ["cli", "get_parser", "*_cli", "subcommand_*", "SubcommandApp.command"],
      arguments: [0, "f", "func", "default", "defaults", "configs", "subcommands"],
      ...BUILDS,
    },
    {
      names: ["arg", "subcommand"],
      arguments: ["constructor", "constructor_factory", "default"],
      lenient: true,
      ...BUILDS,
    },
    { names: ["from_yaml", "to_yaml"], arguments: [0, "cls", "instance"], lenient: true, ...BUILDS },
  ],
  otherwise: "unknown",
};
