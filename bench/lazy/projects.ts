import { PROJECTS, type Project } from "../safety/projects.ts";

export interface LazyProject extends Project {
  /** The folder that is migrated, and the module whose import stands for the program's start. */
  folder: string;
  entry: string;
}

function known(name: string, folder: string, entry: string): LazyProject {
  const project = PROJECTS.find((each) => each.name === name);
  if (project === undefined) throw new Error(`${name} is no project of the safety part`);
  // No type checker runs here.
  const others = project.needs.requirements?.filter((each) => !/^(?:mypy|types-)/.test(each));
  return { ...project, needs: { ...project.needs, requirements: others }, folder, entry };
}

export const LAZY_PROJECTS: LazyProject[] = [
  {
    name: "alembic",
    version: "1.20.1",
    importName: "alembic",
    needs: { extras: ["tz"], requirements: ["pytest<9", "black"] },
    testPaths: ["tests"],
    folder: "alembic",
    entry: "alembic.config",
  },
  known("werkzeug", "src/werkzeug", "werkzeug"),
  known("httpx", "httpx", "httpx"),
  known("click", "src/click", "click"),
  known("flask", "src/flask", "flask"),
  {
    name: "jinja2",
    version: "3.1.6",
    importName: "jinja2",
    needs: { requirements: ["pytest", "trio"] },
    testPaths: ["tests"],
    folder: "src/jinja2",
    entry: "jinja2",
  },
  known("starlette", "starlette", "starlette.applications"),
  known("sqlmodel", "sqlmodel", "sqlmodel"),
  known("pydantic-settings", "pydantic_settings", "pydantic_settings"),
  known("pathspec", "pathspec", "pathspec"),
  known("docstring-parser", "docstring_parser", "docstring_parser"),
  known("arrow", "arrow", "arrow"),
  known("python-dotenv", "src/dotenv", "dotenv.cli"),
  // Its distribution has no tests.
  {
    name: "rich",
    version: "15.0.0",
    importName: "rich",
    needs: {},
    testPaths: [],
    folder: "rich",
    entry: "rich.console",
  },
];

/** The environment of the peer. */
export const LAZY_PEERS = { "flake8-lazy": ["flake8-lazy==0.10.1"] };
