import type { Library } from "./library.ts";

const TYPES = { takes: "classes", spreads: "records", lenient: true } as const;

/** It finds the types of a schema by itself, starting from the URL patterns. */
export const drfSpectacular: Library = {
  packages: ["drf_spectacular"],
  docs: "https://drf-spectacular.readthedocs.io/en/latest/customization.html",
  patrols: [
    // A string can name any of these members: as a `source`, a `method_name`, a `method` or one of `Meta.fields`.
    {
      names: ["*Serializer", "*FilterSet", "*Model", "Abstract{User,BaseUser}"],
      members: ["*"],
      takes: "functions",
      spreads: "records",
      lenient: true,
    },
  ],
  readers: [
    { names: ["extend_schema"], arguments: [2, 3, "request", "responses"], ...TYPES },
    { names: ["extend_schema_field"], arguments: [0, "field"], ...TYPES },
    { names: ["OpenApi{Request,Response}"], arguments: [0, "request", "response"], ...TYPES },
    { names: ["OpenApiParameter", "PolymorphicProxySerializer"], arguments: [1, "type", "serializers"], ...TYPES },
    {
      names: ["resolve_type_hint", "get_type_hints", "AutoSchema._map_response_type_hint"],
      arguments: [0],
      spreads: "records",
      lenient: true,
    },
  ],
  registers: ["OpenApi*Extension"],
  quiet: ["extend_schema*", "OpenApi{Example,Parameter,Request,Response}", "inline_serializer"],
  otherwise: "inert",
};
