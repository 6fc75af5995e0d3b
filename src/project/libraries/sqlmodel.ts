import type { Library } from "./library.ts";

export const sqlmodel: Library = {
  packages: ["sqlmodel"],
  docs: "https://sqlmodel.tiangolo.com/tutorial/relationship-attributes/type-annotation-strings/",
  models: [
    {
      names: ["SQLModel"],
      kind: "SQLModel model",
      skipsPrivate: true,
      spreads: true,
      pydantic: true,
      lenientFields: ["Relationship"],
      objectFields: ["Relationship"],
    },
  ],
  registers: ["SQLModel"],
  otherwise: "inert",
};
