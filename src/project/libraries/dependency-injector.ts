import type { Library } from "./library.ts";

/** It looks for markers inside `Annotated`, and never evaluates a string. */
export const dependencyInjector: Library = {
  packages: ["dependency_injector"],
  docs: "https://python-dependency-injector.ets-labs.org/wiring.html",
  readers: [
    { names: ["inject"], arguments: [0, "fn"], mode: "objects", takes: "functions", skipsReturn: true, lenient: true },
    {
      names: ["*Container.wire", "WiringConfiguration", "wiring.wire"],
      arguments: [0, 1, "modules", "packages"],
      modules: true,
      mode: "objects",
      takes: "classes",
      lenient: true,
    },
    { names: ["register_loader_containers"], arguments: [], mode: "objects", everything: true },
  ],
  otherwise: "inert",
};
