import type { Library } from "./library.ts";

/** Decorators, loggers and text tools. Some copy annotations to a wrapper, but none looks at them. */
export const utilities: Library[] = [
  { packages: ["babel"], docs: "https://babel.pocoo.org/", otherwise: "inert" },
  { packages: ["cachetools"], docs: "https://cachetools.readthedocs.io/", otherwise: "inert" },
  { packages: ["click"], docs: "https://click.palletsprojects.com/", otherwise: "inert" },
  { packages: ["colorama"], docs: "https://github.com/tartley/colorama", otherwise: "inert" },
  { packages: ["exceptiongroup"], docs: "https://github.com/agronholm/exceptiongroup", otherwise: "inert" },
  { packages: ["importlib_metadata"], docs: "https://importlib-metadata.readthedocs.io/", otherwise: "inert" },
  // orjson writes a dataclass by its fields' values, not their types.
  { packages: ["orjson"], docs: "https://github.com/ijl/orjson", otherwise: "inert" },
  { packages: ["tomli"], docs: "https://github.com/hukkin/tomli", otherwise: "inert" },
  { packages: ["ujson"], docs: "https://github.com/ultrajson/ultrajson", otherwise: "inert" },
  { packages: ["dateutil"], docs: "https://dateutil.readthedocs.io/", otherwise: "inert" },
  { packages: ["decorator"], docs: "https://github.com/micheles/decorator", otherwise: "inert" },
  { packages: ["docutils"], docs: "https://docutils.sourceforge.io", registers: ["register_*"], otherwise: "inert" },
  { packages: ["jinja2", "markupsafe"], docs: "https://jinja.palletsprojects.com/", otherwise: "inert" },
  { packages: ["loguru"], docs: "https://loguru.readthedocs.io/", quiet: ["logger.{bind,catch}"], otherwise: "inert" },
  { packages: ["packaging"], docs: "https://packaging.pypa.io/", otherwise: "inert" },
  { packages: ["pygments"], docs: "https://pygments.org/docs", otherwise: "inert" },
  { packages: ["sentry_sdk"], docs: "https://docs.sentry.io/platforms/python/", otherwise: "inert" },
  {
    packages: ["structlog"],
    docs: "https://www.structlog.org/",
    quiet: ["get_logger", "getLogger"],
    otherwise: "inert",
  },
  { packages: ["tenacity"], docs: "https://tenacity.readthedocs.io", quiet: ["retry", "retry_*"], otherwise: "inert" },
  {
    packages: ["wrapt"],
    docs: "https://wrapt.readthedocs.io/",
    registers: ["patch_*", "when_imported"],
    otherwise: "inert",
  },
  // Other projects share the `zope` namespace.
  {
    packages: ["zope"],
    docs: "https://zopeinterface.readthedocs.io",
    inert: ["interface.*", "interface.{interface,declarations,verify}.*"],
    quiet: ["implementer", "provider"],
    otherwise: "unknown",
  },
];
