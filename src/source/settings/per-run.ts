import { join } from "node:path";
import { isFile } from "../disk.ts";
import type { Options, Problem, Settings } from "../model.ts";
import { childOf } from "../paths.ts";
import type { FolderSettings } from "./folder.ts";
import { expandFolders } from "./globs.ts";
import { settingName } from "./options.ts";
import { firstOf } from "./peer.ts";

/** Keys that have one value for the whole run, however many packages it covers. */
const RUN_KEYS = ["transform", "also", "skip", "python", "verifyCommand"] as const;

/** `governing` decides the keys that have one value, strongest first; names are learnt from `all`. */
export function mergeRunSettings(
  flags: Options,
  governing: FolderSettings[],
  all: FolderSettings[],
  sourceRoots: string[],
): Settings {
  const tables = governing.map((layer) => layer.own);
  const pick = <Key extends keyof Options>(key: Key): Options[Key] | undefined =>
    firstOf([flags, ...tables], (options) => options[key]);
  // `--transform` means just these, and `--also` brings back what the settings skip.
  const fromTables = (key: "also" | "skip"): string[] =>
    flags.transform ? [] : (firstOf(tables, (options) => options[key]) ?? []);
  const gather = (key: "baseModel" | "runtimeDecorator"): string[] =>
    unique([...all.flatMap(({ own, ruff }) => [...(own?.[key] ?? []), ...(ruff?.[key] ?? [])]), ...(flags[key] ?? [])]);
  const verify = flags.verify ?? flags.verifyCommand !== undefined;
  return {
    transform: pick("transform"),
    also: flags.also ?? fromTables("also"),
    skip: flags.skip ?? fromTables("skip").filter((name) => !flags.also?.includes(name)),
    baseModel: gather("baseModel"),
    runtimeDecorator: gather("runtimeDecorator"),
    inert: unique([...all.flatMap(({ own }) => own?.inert ?? []), ...(flags.inert ?? [])]),
    python: pick("python"),
    verify,
    verifyCommand: verify ? pick("verifyCommand") : undefined,
    jobs: pick("jobs"),
    cache: pick("cache") ?? true,
    sourceRoots,
    consoleScripts: all.flatMap((layer) => layer.consoleScripts),
  };
}

/** Warns where a package in the run asks for something that the run as a whole does otherwise. */
export function overruledKeys(flags: Options, governing: FolderSettings[], covered: FolderSettings[]): Problem[] {
  return covered
    .filter((layer) => !governing.includes(layer))
    .flatMap(({ folder, own }) =>
      RUN_KEYS.filter((key) => {
        const used = firstOf(governing, (layer) => layer.own?.[key]);
        return own?.[key] !== undefined && flags[key] === undefined && String(own[key]) !== String(used);
      }).map((key): Problem => {
        const advice = `run hintshift on ${folder} alone, or move the key to the root's pyproject.toml`;
        const message = `${settingName(key)} holds for a whole run, so it is not used here: ${advice}`;
        return { severity: "warning", path: childOf(folder, "pyproject.toml"), message };
      }),
    );
}

/** Those of `folders` that some package's settings put on the import path. */
export function findSourceRoots(root: string, all: FolderSettings[], folders: string[]): string[] {
  return unique(
    all.flatMap(({ folder, sourceRoots, ruff }) => [
      ...(sourceRoots.length > 0 ? expandFolders(root, { base: join(root, folder), globs: sourceRoots }, folders) : []),
      // Many projects list their packages in ruff's src, where it does no harm; it would here.
      ...(ruff?.sourceRoots ? expandFolders(root, ruff.sourceRoots, folders) : []).filter(
        (source) => !isFile(join(root, source, "__init__.py")),
      ),
    ]),
  );
}

function unique(items: string[]): string[] {
  return [...new Set(items)];
}
