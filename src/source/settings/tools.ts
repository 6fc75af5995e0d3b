import type { Table } from "./table.ts";

/** The checkers that a project depends on or runs as hooks, each with the minor version that it pins, if any. */
export type NamedTools = Map<string, number | undefined>;

const PLUGIN = /\bflake8[-_](?:type[-_]checking|import[-_]order|import[-_]single)\b/g;
const REQUIREMENT = new RegExp(
  String.raw`^\s*(ruff|black|isort|zimports|${PLUGIN.source})(?![\w.-])(?:\[.*?\])?\s*(?:[=~]=\s*0\.(\d+))?`,
  "i",
);

/** A tool may be in use without settings of its own. `hooks` is the text of pre-commit's settings. */
export function toolsNamedBy(pyproject: Table | undefined, toxIni: Table | undefined, hooks = ""): NamedTools {
  const poetry = pyproject?.table("tool", "poetry");
  const poetryGroups = Object.keys(poetry?.table("group")?.values ?? {});
  const lists = [
    pyproject?.table("dependency-groups"),
    pyproject?.table("project", "optional-dependencies"),
    pyproject?.table("tool", "pdm", "dev-dependencies"),
  ].flatMap((table) => Object.values(table?.values ?? {}));
  const requirements = [
    ...lists,
    pyproject?.table("tool", "uv")?.values["dev-dependencies"],
    ...[
      poetry?.table("dev-dependencies"),
      ...poetryGroups.map((name) => poetry?.table("group", name, "dependencies")),
    ].map((table) => Object.keys(table?.values ?? {})),
    ...Object.keys(toxIni?.values ?? {}).map((section) => toxIni?.table(section)?.string("deps")?.split("\n")),
    hookRequirements(hooks.replace(/(^|\s)#.*/g, "")),
  ].flat();

  const tools: NamedTools = new Map();
  for (const requirement of requirements) {
    const [, written, minor] = (typeof requirement === "string" && REQUIREMENT.exec(requirement)) || [];
    const name = written?.toLowerCase().replaceAll("_", "-");
    if (name !== undefined) tools.set(name, minor === undefined ? tools.get(name) : Number(minor));
  }
  return tools;
}

/** The hooks and their dependencies, spelled as requirements. */
function hookRequirements(hooks: string): string[] {
  const ruffMinor = /ruff-pre-commit\S*\s+rev:\s*["']?v0\.(\d+)/.exec(hooks)?.[1];
  return [
    ...Array.from(hooks.matchAll(/\bid:\s*["']?(ruff|black|isort|zimports)\b/g), ([, name = ""]) => name),
    ...(hooks.match(PLUGIN) ?? []),
    ...(ruffMinor === undefined ? [] : [`ruff==0.${ruffMinor}`]),
  ];
}
