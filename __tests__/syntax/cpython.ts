import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const ORACLE = `${CHECKOUT}tools/syntax-oracle`;

const DESCRIBE = `
import json, sys, warnings
sys.dont_write_bytecode = True
sys.path.insert(0, oracle)
sys.setrecursionlimit(5000)
warnings.simplefilter("ignore")
from expected import describe
print(json.dumps([{"text": text, **describe(text)} for text in json.loads(texts)]))
`;

const IN_PYODIDE = `
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";
const [oracle, program] = process.argv.slice(1);
const python = await loadPyodide();
python.FS.writeFile("/tmp/expected.py", readFileSync(oracle + "/expected.py"));
python.runPython(program, { globals: python.toPy({ oracle: "/tmp", texts: readFileSync(0, "utf8") }) });
`;

function run(command, args, input = "") {
  return execFileSync(command, args, { cwd: CHECKOUT, input, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** The minor version and library folder of the python3 on the PATH. */
export const LOCAL_PYTHON = JSON.parse(
  run("python3", [
    "-c",
    "import json, sys, sysconfig; print(json.dumps({'minor': sys.version_info[1], 'library': sysconfig.get_path('stdlib')}))",
  ]),
);

/** What the python3 on the PATH says of each text. */
export function askLocalPython(texts) {
  const program = `import sys; oracle, texts = sys.argv[1], sys.stdin.buffer.read()${DESCRIBE}`;
  return JSON.parse(run("python3", ["-c", program, ORACLE], JSON.stringify(texts)));
}

/** What CPython 3.14 says of each text. */
export function askPyodide(texts) {
  const args = ["--input-type=module", "-e", IN_PYODIDE, ORACLE, DESCRIBE];
  return JSON.parse(run(process.execPath, args, JSON.stringify(texts)));
}
