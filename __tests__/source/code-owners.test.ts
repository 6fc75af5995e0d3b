import { readCodeOwners } from "../../src/source/code-owners.ts";
import { project } from "../support/cli.ts";

const ownerOf = readCodeOwners(
  project({
    CODEOWNERS: "* @passed-over",
    ".github/CODEOWNERS": [
      "\ufeff# Owners",
      "*.pyi @stubs",
      "/billing/\t@org/billing @second  # a note",
      "/billing/vendor/",
      "docs/* docs@example.com",
      "migrations/ @data",
      "/apps/**/api @api",
      "/my\\ folder/ @spaces",
      "^[Search team][2] @search",
      "/search/",
      "/search/ui/ @ui",
      "!/search/free.py",
    ].join("\r\n"),
  }),
);

test.each([
  ["a.py", undefined],
  ["deep/a.pyi", "@stubs"],
  ["billing/deep/a.pyi", "@org/billing"],
  ["Billing/a.py", undefined],
  ["other/billing/a.py", undefined],
  ["billing/vendor/a.py", undefined],
  ["docs/conf.py", "docs@example.com"],
  ["docs/deep/a.py", undefined],
  ["billing/migrations/a.py", "@data"],
  ["apps/x/y/api/a.py", "@api"],
  ["my folder/a.py", "@spaces"],
  ["search/a.py", "@search"],
  ["search/ui/a.py", "@ui"],
  ["search/free.py", undefined],
])("%s belongs to %s", (path, owner) => {
  expect(ownerOf(path)).toBe(owner);
});

test("a missing file and a faulty line are errors", () => {
  expect(() => readCodeOwners(project({}))).toThrow("--split owner needs one of .github/CODEOWNERS");
  expect(() => readCodeOwners(project({ CODEOWNERS: "\n/my folder/ @a" }))).toThrow(
    'CODEOWNERS:2: "folder/" is no @owner',
  );
});
