import type { Library } from "./library.ts";

const HANDLERS = "{get,post,put,patch,delete,head,route,asgi,websocket,websocket_listener,websocket_stream}";

// `signature_namespace` may supply a name that is not imported, and it wins over the module's own name in a string.
const SIGNATURE = { mode: "objects", takes: "call", spreads: "records", lenient: true } as const;

export const litestar: Library = {
  packages: ["litestar"],
  docs: "https://docs.litestar.dev/",
  models: [{ names: ["*DTO"], kind: "Litestar DTO", spreads: true }],
  readers: [
    // A dependency may be given to any layer as a bare callable.
    {
      names: [HANDLERS, "*RouteHandler", "Litestar", "Router", "create_*test_client"],
      arguments: ["dependencies", "connection_lifespan", "on_accept", "on_disconnect"],
      ...SIGNATURE,
    },
    { names: ["Provide"], arguments: [0, "dependency"], ...SIGNATURE },
    { names: ["Controller"], arguments: [], members: ["dependencies"], ...SIGNATURE },
    {
      names: ["WebsocketListener"],
      arguments: [],
      members: ["dependencies", "on_{accept,receive,disconnect}"],
      ...SIGNATURE,
    },
    { names: ["ResponseSpec"], arguments: [0, "data_container"], takes: "classes", spreads: "records", lenient: true },
  ],
  inert: [
    "{Litestar,Router}.register",
    "*Exception",
    "*Middleware",
    "Request",
    "Response",
    "*TestClient",
    "Parameter",
    "Body",
    "Dependency",
  ],
  otherwise: "unknown",
};
