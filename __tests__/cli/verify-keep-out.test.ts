import { apply, plan } from "../../src/run/index.ts";
import { keepOut } from "../../src/run/verify/keep-out.ts";
import { hintshift, PYPROJECT, project, read, writeTree } from "../support/cli.ts";
import { hiddenUser, PACKAGE } from "./verify-support.ts";

function addComment(root, path, comment, line) {
  const lines = read(root, path).split(/(?=\r\n|(?<!\r)\n)/);
  if (line === null) lines.push(`\n${comment}\n`);
  else lines[line - 1] += `  ${comment}`;
  writeTree(root, { [path]: lines.join("") });
}

test("the printed comment keeps a left-out change out of the next run", () => {
  const root = project({ ...PACKAGE, "use.py": hiddenUser() });
  const { stderr } = hintshift(root, ["--verify", "--write"]);
  const [, line, comment] = /end of line 2 \(line (\d+) once the other changes are written\): +(.*)/.exec(stderr);
  expect(hintshift(root, ["--check"]).code).toBe(1);
  addComment(root, "pkg/prices.py", comment, Number(line));
  expect(hintshift(root, ["--check"]).code).toBe(0);
});

const USES = "\n\n\ndef f(a: Decimal, b: Context, c: UUID): ...\n";
const GUARD = "from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n";

describe.each([
  ["one name a line", `from decimal import (\n    Context,\n    Decimal,\n)\nfrom uuid import UUID${USES}`],
  ["a name that stays", `from decimal import Context, Decimal, getcontext\nfrom uuid import UUID\ngetcontext()${USES}`],
  ["a continued line", `from decimal import \\\n    Context, Decimal\nfrom uuid import UUID${USES}`],
  ["a name on a continued line", `from decimal import Context, \\\n    Decimal\nfrom uuid import UUID${USES}`],
  [
    "comments, strings and CRLF",
    `"""(\n"""\nfrom decimal import Context, Decimal  # it's (\nfrom uuid import UUID${USES}`.replaceAll("\n", "\r\n"),
  ],
  ["a value in brackets", 'from typing import TypeAlias\n\nKey: TypeAlias = (\n    "int | "\n    "bytes"\n)\n'],
  ["two motives for the future import", "def f(a: Later): ...\ndef g(a: Later): ...\nclass Later: ...\n"],
  [
    "repairs",
    `${GUARD}    from decimal import Context, Decimal\n    from uuid import UUID\n\nContext(), Decimal(), UUID\n`,
  ],
  [
    "a line that ends inside a string",
    `${GUARD}    from decimal import Decimal\n\ndef f(a: Decimal, b="""\n"""): ...\n`,
  ],
])("with %s", (_, source) => {
  const files = { "pyproject.toml": PYPROJECT, "a.py": source };

  test.each([["as it was read"], ["once the other changes are written"]])(
    "the comment works in the file %s",
    async (when) => {
      const { changes } = await plan({ cwd: project(files) });
      expect(changes).not.toEqual([]);
      for (const change of changes) {
        const root = project(files);
        const planned = await plan({ cwd: root });
        const others = planned.select(({ id }) => id !== change.id);
        const { comment, line, lineAfter } = keepOut(planned, change, others);
        const isWritten = when !== "as it was read";
        if (isWritten) apply(planned, others);
        addComment(root, "a.py", comment, isWritten ? lineAfter : line);

        const next = await plan({ cwd: root });
        const isAgain = ({ id, names }) => id === change.id || names.some((name) => change.names.includes(name));
        expect({ problems: next.problems, again: next.changes.filter(isAgain) }).toEqual({ problems: [], again: [] });
      }
    },
  );
});
