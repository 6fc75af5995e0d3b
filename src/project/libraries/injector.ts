import type { Library } from "./library.ts";

// Whatever it builds is searched for `Inject[...]`, with or without `@inject`.
const BUILDS = { takes: "call", spreads: "all", lenient: true } as const;

export const injector: Library = {
  packages: ["injector"],
  docs: "https://github.com/alecthomas/injector",
  readers: [
    {
      names: [
        "inject",
        "provider",
        "multiprovider",
        "{Injector,create_child_injector}.{get,create_object,call_with_injection}",
        "{Class,Callable}Provider",
        "get_bindings",
      ],
      arguments: [0, "interface", "cls", "callable"],
      ...BUILDS,
    },
    { names: ["{Binder,binder}.{bind,multibind}"], arguments: [0, 1, "interface", "to"], ...BUILDS },
  ],
  quiet: ["inject", "noninjectable", "provider", "multiprovider", "singleton", "threadlocal"],
  otherwise: "inert",
};
