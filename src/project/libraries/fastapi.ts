import type { Library } from "./library.ts";

const ROUTER = "{FastAPI,APIRouter,router,webhooks}";
const CALLABLE = { takes: "call", spreads: "records" } as const;

export const fastapi: Library = {
  packages: ["fastapi"],
  docs: "https://fastapi.tiangolo.com/python-types/#type-hints-in-fastapi",
  readers: [
    {
      names: [`${ROUTER}.{get,put,post,delete,options,head,patch,trace,api_route}`],
      arguments: ["response_model", "responses"],
      skipsReturn: ["response_model"],
      ...CALLABLE,
    },
    {
      names: [`${ROUTER}.add_api_route`, "APIRoute"],
      arguments: [1, "endpoint", "response_model", "responses"],
      skipsReturn: ["response_model"],
      ...CALLABLE,
    },
    { names: [`${ROUTER}.websocket`], arguments: [], skipsReturn: true, ...CALLABLE },
    {
      names: [`${ROUTER}.add_api_websocket_route`, "APIWebSocketRoute"],
      arguments: [1, "endpoint"],
      skipsReturn: true,
      ...CALLABLE,
    },
    {
      names: ["Depends", "Security"],
      arguments: [0, "dependency"],
      defaultsToType: true,
      injects: true,
      skipsReturn: true,
      ...CALLABLE,
    },
    {
      names: ["dependency_overrides", "dependency_overrides.{__setitem__,update}"],
      arguments: [0],
      skipsReturn: true,
      lenient: true,
      ...CALLABLE,
    },
    { names: ["dependency_overrides.setdefault"], arguments: [1], skipsReturn: true, lenient: true, ...CALLABLE },
    {
      names: ["get_dependant", "get_typed_{signature,return_annotation}"],
      arguments: [0, "call"],
      lenient: true,
      ...CALLABLE,
    },
    {
      names: ["FastAPI", "APIRouter", `${ROUTER}.include_router`],
      arguments: ["responses"],
      takes: "classes",
      spreads: "records",
      lenient: true,
    },
  ],
  inert: [
    "on_event",
    "middleware",
    "exception_handler",
    "add_*",
    "state.*",
    "*Exception",
    "*Error",
    "*Response",
    "{Request,WebSocket,UploadFile,BackgroundTasks,StaticFiles}",
    "Jinja2Templates",
    "TestClient",
    "TestClient.*",
    "*Middleware",
    "{route,websocket_route,mount,host}",
    "{Query,Path,Header,Cookie,Body,Form,File}",
    "security.*",
    "jsonable_encoder",
    "{run,iterate,contextmanager}_in_threadpool",
    "dependency_overrides.{pop,get,clear}",
  ],
  quiet: ["Depends", "Security", "APIRouter", "{Query,Path,Header,Cookie,Body,Form,File}", "security.*"],
  otherwise: "unknown",
};
