import { join } from "node:path";
import fc from "fast-check";
import { plan } from "../../src/run/index.ts";
import { CHECKOUT, mustRun, project } from "../support/cli.ts";
import { newPython, testOn } from "../support/new-pythons.ts";
import { pythonWith } from "../support/python.ts";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const MODULES = ["pkg", "pkg.a", "pkg.b", "pkg.sub", "pkg.sub.c", "one", "two"];
const PACKAGES = ["pkg", "pkg.sub"];

const rarely = fc.constantFrom(false, false, false, true);
const imports = fc.record({
  target: fc.constantFrom(...MODULES),
  form: fc.constantFrom("import", "alias", "from", "from", "relative", "handed on"),
  use: fc.constantFrom("call", "call", "call", "annotation", "annotation", "base", "called", "none"),
  isLate: rarely,
  isCaught: fc.constantFrom(...Array(9).fill(false), true),
});
const modules = fc.record({
  imports: fc.array(imports, { maxLength: 3 }),
  oddity: fc.constantFrom("", "", "", "", "", "effect", "effect", "state", "picture", "missing"),
});
const settings = fc.record({
  targetVersion: fc.constantFrom("3.10", "3.15"),
  strategy: fc.constantFrom("lazy", "future"),
  also: fc.constantFrom(
    ["lazy-imports"],
    ["lazy-imports"],
    ["lazy-imports", "guards-to-lazy", "drop-future-annotations"],
    [],
  ),
});

const classOf = (module) => `C_${module.replaceAll(".", "_")}`;
const boundName = (module, index) => `N_${module.replaceAll(".", "_")}_${index}`;

/** The statement, and how the class that it brings is spelled. */
function importOf(design, own, { target, form }, index) {
  const bound = boundName(own, index);
  if (form === "import") return [`import ${target}`, `${target}.${classOf(target)}`];
  if (form === "alias") return [`import ${target} as ${bound}`, `${bound}.${classOf(target)}`];
  const handed = design[MODULES.indexOf(target)].imports.findIndex(
    (each) => each.form === "from" && each.target !== target,
  );
  const name = form === "handed on" && handed >= 0 ? boundName(target, handed) : classOf(target);
  const home = PACKAGES.includes(own) ? own : own.replace(/\.?\w+$/, "");
  const isRelative = form === "relative" && home !== "" && target.startsWith("pkg");
  const from = isRelative ? ".".repeat(home.split(".").length) + target.slice("pkg.".length) : target;
  return [`from ${from} import ${name} as ${bound}`, bound];
}

function moduleText(design, own) {
  const { imports: wanted, oddity } = design[MODULES.indexOf(own)];
  const [top, bottom, body, uses] = [["import log"], [], [], ["PICTURE"]];
  for (const [index, each] of wanted.entries()) {
    if (each.target === own) continue;
    const [statement, spelled] = importOf(design, own, each, index);
    const isCaught = each.isCaught && each.use === "none";
    const lines = isCaught
      ? `try:\n    ${statement}\nexcept ImportError:\n    log.EVENTS.append("${own} fell back")`
      : statement;
    (each.isLate ? bottom : top).push(lines);
    if (each.use === "call") uses.push(`${spelled}.run(depth - 1)`);
    const atLoad = {
      annotation: `def typed_${index}(value: ${spelled}): ...`,
      base: `class Heir${index}(${spelled}): ...`,
      called: `def name_${index}():\n    return ${spelled}.__name__\nNAME_${index} = name_${index}()`,
    }[each.use];
    if (atLoad) (each.isLate ? bottom : body).push(atLoad);
  }
  const oddLines = {
    effect: `log.EVENTS.append("${own}")`,
    state: "PICTURE = log.STATE",
    picture: "PICTURE = len(log.EVENTS)",
    missing: "import no_such_module\ndef never(): no_such_module.run()",
  };
  return [
    ...top,
    "PICTURE = None",
    oddLines[oddity] ?? [],
    `class ${classOf(own)}:\n    @staticmethod\n    def run(depth):\n        return use(depth)`,
    `def use(depth):\n    return depth and [${uses.join(", ")}]`,
    ...body,
    ...bottom,
    "",
  ]
    .flat()
    .join("\n");
}

function filesOf(design) {
  const pathOf = (module) => module.replaceAll(".", "/") + (PACKAGES.includes(module) ? "/__init__.py" : ".py");
  return {
    "log.py": 'EVENTS = []\nSTATE = "early"\ndef change():\n    global STATE\n    STATE = "late"\n',
    ...Object.fromEntries(MODULES.map((module) => [pathOf(module), moduleText(design, module)])),
  };
}

const textsOf = (results) => Object.fromEntries(results.map(({ path, afterText }) => [path, afterText]));

/** Gives how many imports became lazy in a program that works. */
async function trial(design, chosen, accepts) {
  const files = filesOf(design);
  const options = { ...chosen, python: pythonWith(), cache: false, jobs: 1 };
  const before = project(files);
  const planned = await plan({ cwd: before, options });
  expect(planned.problems).toEqual([]);
  const some = planned.select((change) => accepts[planned.changes.indexOf(change) % accepts.length]);
  const versions = [planned.files, some].map((results) => ({ ...files, ...textsOf(results) }));
  const folders = versions.map(project);
  let compared = 0;
  for (const python of [newPython("3.15"), ...(chosen.targetVersion === "3.15" ? [] : [pythonWith()])]) {
    const driver = [join(CHECKOUT, "__tests__/lazy/drive.py"), MODULES.join(), before, ...folders];
    const [printed, ...after] = JSON.parse(mustRun(python, ["-B", "-S", ...driver]));
    const working = Object.entries(printed).filter(([, output]) => !output.startsWith("fails"));
    compared += working.length;
    for (const [index, outputs] of after.entries()) {
      const shown = Object.entries(versions[index]).map(([path, text]) => `--- ${path}\n${text}`);
      for (const [entry, output] of working)
        if (outputs[entry] !== output)
          throw new Error(`${python} ${entry}: ${output} -> ${outputs[entry]}\n${shown.join("")}`);
    }
  }
  expect((await plan({ cwd: folders[0], options })).changes).toEqual([]);
  return compared > 0 ? planned.changes.filter(({ lazy }) => lazy).length : 0;
}

testOn("3.15", "generated programs with lazy imports")(
  "any lazy changes keep what a program does, from whichever module it starts and on either Python",
  async () => {
    const designs = fc.array(modules, { minLength: MODULES.length, maxLength: MODULES.length });
    let lazy = 0;
    await fc.assert(
      fc.asyncProperty(designs, settings, fc.array(fc.boolean(), { minLength: 1 }), async (...choices) => {
        lazy += await trial(...choices);
      }),
      { numRuns, seed, unbiased: true, includeErrorInReport: true },
    );
    expect(lazy).toBeGreaterThan(numRuns / 4);
  },
  2 ** 31 - 1,
);
