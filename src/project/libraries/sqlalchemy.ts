import type { Library } from "./library.ts";

const BASES = [
  "DeclarativeBase*",
  "declarative_base",
  "generate_base",
  "automap_base",
  "MappedAsDataclass",
  "SQLAlchemy.Model",
];

// The target of a relationship need not be imported.
const MAPS = { takes: "classes", lenient: true } as const;

export const sqlalchemy: Library = {
  packages: ["sqlalchemy", "flask_sqlalchemy"],
  docs: "https://docs.sqlalchemy.org/en/20/orm/declarative_tables.html",
  models: [
    {
      names: [...BASES, "DeclarativeMeta"],
      kind: "SQLAlchemy model",
      lenientFields: ["relationship"],
      strictTypes: ["*Mapped"],
      spreadingFields: ["composite"],
    },
  ],
  readers: [
    {
      names: ["registry.{mapped,mapped_as_dataclass,map_declaratively}", "unmapped_dataclass", "composite"],
      arguments: [0, "cls"],
      ...MAPS,
    },
    { names: ["mapped_as_dataclass"], arguments: [], ...MAPS },
    { names: ["as_declarative", "registry.as_declarative_base"], arguments: [], subclasses: true, ...MAPS },
    // The class that a base is made from becomes a mixin of every model.
    { names: ["declarative_base", "automap_base", "SQLAlchemy"], arguments: ["cls", "model_class"], ...MAPS },
    { names: ["registry.generate_base"], arguments: [1, "cls"], ...MAPS },
    {
      names: ["declared_attr", "declared_attr.{directive,cascading}"],
      arguments: [0, "fn"],
      takes: "return",
      lenient: true,
    },
  ],
  registers: [...BASES, "as_declarative*", "registry.map*", "listens_for", "compiles", "GenericFunction"],
  quiet: ["sessionmaker", "async_sessionmaker", "scoped_session", "select", "mapped_column"],
  // It registers the typed forms of `func.to_tsvector` and its kin.
  actsOnImport: ["sqlalchemy.dialects.postgresql"],
  otherwise: "inert",
};
