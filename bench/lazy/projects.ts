import { PROJECTS, type Project } from "../safety/projects.ts";

export interface LazyProject extends Project {
  /** The folder that is migrated, and as `module:name` the first thing that a program takes from it. */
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
    entry: "alembic.config:Config",
  },
  known("werkzeug", "src/werkzeug", "werkzeug:Request"),
  known("httpx", "httpx", "httpx:Client"),
  known("click", "src/click", "click:command"),
  known("flask", "src/flask", "flask:Flask"),
  {
    name: "jinja2",
    version: "3.1.6",
    importName: "jinja2",
    needs: { requirements: ["pytest", "trio"] },
    testPaths: ["tests"],
    folder: "src/jinja2",
    entry: "jinja2:Environment",
  },
  known("starlette", "starlette", "starlette.applications:Starlette"),
  known("sqlmodel", "sqlmodel", "sqlmodel:SQLModel"),
  known("pydantic-settings", "pydantic_settings", "pydantic_settings:BaseSettings"),
  known("pathspec", "pathspec", "pathspec:PathSpec"),
  known("docstring-parser", "docstring_parser", "docstring_parser:parse"),
  known("arrow", "arrow", "arrow:Arrow"),
  known("python-dotenv", "src/dotenv", "dotenv.cli:cli"),
  // Its distribution has no tests.
  {
    name: "rich",
    version: "15.0.0",
    importName: "rich",
    needs: {},
    testPaths: [],
    folder: "rich",
    entry: "rich.console:Console",
  },
];

/** The environment of the peer. */
export const LAZY_PEERS = { "flake8-lazy": ["flake8-lazy==0.10.1"] };
