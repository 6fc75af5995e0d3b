import type { Library } from "./library.ts";

const BASES = [
  "DeclarativeBase*",
  "declarative_base",
  "generate_base",
  "automap_base",
  "MappedAsDataclass",
  "SQLAlchemy.Model",
];

export const sqlalchemy: Library = {
  packages: ["sqlalchemy", "flask_sqlalchemy"],
  docs: "https://docs.sqlalchemy.org/en/20/orm/declarative_tables.html",
  models: [
    {
      names: [...BASES, "DeclarativeMeta"],
      kind: "SQLAlchemy model",
      lenientFields: ["relationship"],
      spreadingFields: ["composite"],
    },
  ],
  readers: [
    { names: ["as_declarative*", "registry.mapped*", "mapped_as_dataclass", "composite"], lenient: true },
    { names: ["declared_attr", "declared_attr.{directive,cascading}"], takes: "return", lenient: true },
  ],
  registers: [...BASES, "as_declarative*", "registry.mapped*", "listens_for", "compiles", "GenericFunction"],
  // It registers the typed forms of `func.to_tsvector` and its kin.
  actsOnImport: ["sqlalchemy.dialects.postgresql"],
  otherwise: "inert",
};
