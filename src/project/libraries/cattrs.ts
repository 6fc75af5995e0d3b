import type { Library } from "./library.ts";

const CONVERTER = "{*Converter,make_converter,global_converter,copy}";
const RECORDS = { takes: "classes", spreads: "records", tupleObjects: true } as const;

export const cattrs: Library = {
  packages: ["cattrs", "cattr"],
  docs: "https://catt.rs/en/stable/defaulthooks.html",
  readers: [
    { names: [`${CONVERTER}.structure`, "structure"], arguments: [1, "cl"], ...RECORDS },
    // Told no type, it takes the class of the object.
    { names: [`${CONVERTER}.unstructure`, "unstructure"], arguments: [0, 1, "obj", "unstructure_as"], ...RECORDS },
    {
      names: [`${CONVERTER}.{loads,structure_attrs_from*}`, "structure_attrs_from*"],
      arguments: [1, "cl"],
      ...RECORDS,
      lenient: true,
    },
    {
      names: [`${CONVERTER}.{dumps,unstructure_attrs_as*}`],
      arguments: [0, 1, "obj", "unstructure_as"],
      ...RECORDS,
      lenient: true,
    },
    // As a decorator, it finds the type in the hook's signature.
    {
      names: [`${CONVERTER}.register_*structure_hook`, "register_*structure_hook"],
      arguments: [0, "cl", "cls"],
      spreads: "records",
      lenient: true,
    },
    { names: ["make_dict_*structure_fn_from_attrs"], arguments: [1, "cl"], ...RECORDS, lenient: true },
    { names: ["create_default_dis_func"], arguments: [1, 2, 3, 4, 5, 6, 7, 8], ...RECORDS, lenient: true },
    {
      names: [
        `${CONVERTER}.{get_*_hook,gen_*}`,
        "get_*structure_hook",
        "make_*_fn",
        "*structure_factory",
        "configure_{tagged_union,union_passthrough}",
      ],
      arguments: [0, "cl", "type", "union", "unstructure_as", "default"],
      ...RECORDS,
      lenient: true,
    },
    { names: ["include_subclasses"], arguments: [0, "cl"], subclasses: true, ...RECORDS },
  ],
  otherwise: "inert",
};
