import type { Transform } from "../../../transforms/transform.ts";
import type { Rendered } from "../../edit/changes/change.ts";
import { FileError } from "../../source/errors.ts";
import type { Parsed } from "../reading/record-format.ts";
import type { Job } from "../reading/records.ts";
import type { Proposed } from "./proposals.ts";

/** A file's next bytes. */
export interface Rendering {
  bytes: Uint8Array;
  originOf: Rendered["originOf"];
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The first transform with which `attempt` throws, given that it throws with all. */
export function transformAtFault(
  transforms: Transform[],
  attempt: (some: Transform[]) => unknown,
): Transform | undefined {
  return transforms.find((_, index) => {
    try {
      attempt(transforms.slice(0, index + 1));
      return false;
    } catch {
      return true;
    }
  });
}

/** Why a file's next bytes cannot be used, if they cannot. */
export function whyUnparsable({ failure }: Parsed): string | undefined {
  return failure && `the result would not parse (${failure.message}), which is a bug`;
}

/** Given changes that fail together, finds by halves the one that fails on top of those before it. */
export function* changeAtFault(
  changes: Proposed[],
  render: (some: Proposed[]) => Rendering,
): Generator<Job[], Proposed | undefined, Parsed[]> {
  let [sound, failing] = [0, changes.length];
  while (failing - sound > 1) {
    const count = (sound + failing) >> 1;
    const rendering = tryRendering(() => render(changes.slice(0, count)));
    const [parsed] = typeof rendering === "string" ? [] : yield [{ bytes: rendering.bytes, kind: "draft" }];
    if (parsed === undefined || parsed.failure !== undefined) failing = count;
    else sound = count;
  }
  return changes[failing - 1];
}

/** A string says why it failed. */
export function tryRendering(render: () => Rendering): Rendering | string {
  try {
    return render();
  } catch (error) {
    return error instanceof FileError
      ? error.message
      : `the change cannot be made (${errorText(error)}), which is a bug`;
  }
}
