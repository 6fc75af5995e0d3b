import type { Library } from "./library.ts";

export const injector: Library = {
  packages: ["injector"],
  docs: "https://github.com/alecthomas/injector",
  readers: [
    { names: ["inject", "provider", "multiprovider"], takes: "call", spreads: "all", lenient: true },
    // Whatever it builds is searched for `Inject[...]`, with or without `@inject`.
    {
      names: [
        "Injector.{get,create_object,call_with_injection}",
        "{Binder,binder}.{bind,multibind}",
        "{Class,Callable}Provider",
        "get_bindings",
      ],
      takes: "call",
      spreads: "all",
      lenient: true,
    },
  ],
  otherwise: "inert",
};
