import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "@jest/globals";
import { openWorkspace } from "../../src/source/workspace.ts";

const made = [];
afterAll(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder with these files. `{ link }` is a symlink, `{ executable }` a program. */
export function tree(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "hintshift-")));
  made.push(root);
  return addTo(root, files);
}

export function addTo(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(file, content);
    else if (content.executable) writeFileSync(file, content.executable, { mode: 0o755 });
    else symlinkSync(content.link, file);
  }
  return root;
}

export const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

export const open = (files, options = {}, paths = []) => openWorkspace({ cwd: tree(files), paths, options });

export const selected = (workspace) => workspace.files.filter((file) => file.selected).map((file) => file.path);

export const onlyRead = (workspace) =>
  workspace.files.filter((file) => !file.selected && file.kind !== "text").map((file) => file.path);

/** Runs `action` with these environment variables set, or unset where undefined. */
export function withEnvironment(variables, action) {
  const assign = (values) => {
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  };
  const saved = Object.fromEntries(Object.keys(variables).map((name) => [name, process.env[name]]));
  assign(variables);
  try {
    return action();
  } finally {
    assign(saved);
  }
}
