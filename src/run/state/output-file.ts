import { accessSync, constants, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { causeOf, isFolder, realPathOf, statOf } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { mattersWhenEmpty } from "../../source/kinds.ts";

/** Something that hintshift writes, other than a source file. */
export interface OutputKind {
  /** Such as `patch`. */
  name: string;
  /** Whether these bytes are an earlier output of this kind. */
  recognises(bytes: Buffer): boolean;
}

/** Throws UsageError unless the output can go to the path without the loss of another file. */
export function checkOutput(path: string, kind: OutputKind): void {
  orRefuse(path, kind, () => {
    const stats = statOf(path);
    if (stats?.isDirectory()) throw new Error("it is a folder");
    if (stats === undefined && !isFolder(dirname(path))) throw new Error("its folder does not exist");
    // A pipe or a device, such as /dev/stdout, holds nothing to lose.
    if (stats?.isFile() && !isReplaceable(path, kind)) {
      throw new Error(`that would replace a file that is no ${kind.name} from hintshift; name a new file`);
    }
    if (stats === undefined) accessSync(dirname(path), constants.W_OK);
  });
}

/** The one way to write to a path that the user names. It checks again, since a run may take long. */
export function writeOutput(path: string, kind: OutputKind, bytes: Uint8Array): void {
  checkOutput(path, kind);
  orRefuse(path, kind, () => writeFileSync(path, bytes));
}

/** An empty file is what `mktemp` leaves, or a run with nothing to say. */
function isReplaceable(path: string, kind: OutputKind): boolean {
  const bytes = readFileSync(path);
  if (bytes.length > 0) return kind.recognises(bytes);
  return ![path, realPathOf(path) ?? path].some((name) => mattersWhenEmpty(basename(name)));
}

function orRefuse(path: string, kind: OutputKind, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new UsageError(`cannot write the ${kind.name} to ${path}: ${causeOf(error)}`);
  }
}
