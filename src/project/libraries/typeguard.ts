import type { Library } from "./library.ts";

export const typeguard: Library = {
  packages: ["typeguard"],
  docs: "https://typeguard.readthedocs.io/en/latest/userguide.html",
  readers: [
    // It checks the members of a Protocol too, so it spreads past records. A guarded name counts as `Any`.
    { names: ["typechecked", "check_type", "check_type_internal"], takes: "all", spreads: "all", lenient: true },
    {
      names: ["check_argument_types", "check_return_type"],
      caller: true,
      mode: "objects",
      spreads: "all",
      lenient: true,
    },
    { names: ["install_import_hook"], everything: true },
  ],
  otherwise: "inert",
};
