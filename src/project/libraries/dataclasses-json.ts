import type { Library } from "./library.ts";

/** `schema()` takes each `Field.type` as it is, so strings will not do. */
export const dataclassesJson: Library = {
  packages: ["dataclasses_json"],
  docs: "https://lidatong.github.io/dataclasses-json/",
  models: [{ names: ["DataClassJsonMixin"], kind: "dataclasses-json class", objects: true, spreads: true }],
  readers: [
    {
      names: ["dataclass_json", "build_schema", "_decode_dataclass"],
      arguments: [0],
      mode: "objects",
      takes: "classes",
      spreads: "records",
      subclasses: true,
    },
  ],
  quiet: ["dataclass_json", "config"],
  otherwise: "inert",
};
