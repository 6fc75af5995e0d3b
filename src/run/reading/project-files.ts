import { statSync } from "node:fs";
import { causeOf } from "../../source/disk.ts";
import { UsageError } from "../../source/errors.ts";
import { onDisk } from "../../source/file-names.ts";
import type { SourceEntry, Workspace } from "../../source/model.ts";
import { Contents, dependsOnProject } from "./contents.ts";
import type { Parsed } from "./record-format.ts";
import type { Job } from "./records.ts";
import { Clock, stampOf } from "./stamps.ts";
import { LARGE_BYTES, type Store } from "./store.ts";

export interface ReadFile {
  entry: SourceEntry;
  parsed: Parsed;
  /** What the record was made from. Throws Overtaken. */
  bytes(): Uint8Array;
}

/** A file that was known by its stamp has been edited before its text was needed. */
export class Overtaken extends UsageError {}

export interface ProjectFiles {
  read: ReadFile[];
  unread: { path: string; cause: string }[];
  /** Of the Python files together. */
  size: number;
}

interface Request {
  workspace: Workspace;
  store: Store;
  trustsStamps: boolean;
  /** Which of the selected files may change. */
  facts: Job["facts"];
  onProgress(done: number, total: number): void;
}

type Stamped = [path: string, stamp: string, key: string];

/** The record of each file. One whose stamp is as it was is not read. */
export async function readProjectFiles({ workspace, store, ...request }: Request): Promise<ProjectFiles> {
  const { root, files } = workspace;
  const { cache } = store;
  const contents = new Contents(root, files);
  const clock = new Clock(root);
  const stampsKey = `stamps ${store.notesTiming}`;
  const earlier = (request.trustsStamps && cache.getData<Stamped[]>(stampsKey)) || [];
  const known = new Map(earlier.map((stamped) => [stamped[0], stamped]));
  const unread: ProjectFiles["unread"] = [];
  let [size, jobCount, jobSize] = [0, 0, 0];
  const found = files.flatMap((entry): { entry: SourceEntry; stamp?: string; parsed?: Parsed; job?: Job }[] => {
    try {
      const stats = entry.unsaved ? undefined : statSync(onDisk(`${root}/${entry.path}`));
      size += entry.kind === "text" ? 0 : (stats?.size ?? 0);
      const hasStamp = stats !== undefined && cache.isEnabled && !dependsOnProject(entry, stats.size);
      const stamp = hasStamp ? stampOf(stats) : undefined;
      const last = known.get(entry.path);
      const parsed = last !== undefined && last[1] === stamp ? store.known(last[2]) : undefined;
      if (parsed !== undefined) return [{ entry, stamp, parsed }];
      const isSettled = hasStamp && clock.hasSettled(stats);
      const job = { ...contents.jobFor(entry, stats?.size), facts: entry.selected ? request.facts : undefined };
      jobSize += job.bytes.length;
      store.expect(jobSize, ++jobCount);
      return [{ entry, stamp: isSettled ? stamp : undefined, job }];
    } catch (error) {
      unread.push({ path: entry.path, cause: causeOf(error) });
      return [];
    }
  });

  const opened = found.filter(({ job }) => job !== undefined);
  const records = await store.many(
    opened.flatMap(({ job }) => job ?? []),
    request.onProgress,
  );
  for (const [index, file] of opened.entries()) file.parsed = records[index];
  if (opened.some(({ stamp }) => stamp !== undefined)) {
    const stamped = found.flatMap(({ entry, stamp, parsed }) => (stamp ? [[entry.path, stamp, parsed?.key]] : []));
    cache.setData(stampsKey, stamped);
  }
  const read = found.flatMap(({ entry, parsed, job }) =>
    parsed
      ? withBytes(
          contents,
          store,
          entry,
          parsed,
          size < LARGE_BYTES && mayBeNeeded(entry, parsed) ? job?.bytes : undefined,
        )
      : [],
  );
  return { read, unread, size };
}

/** Any other text is let go, and can be read again. */
function mayBeNeeded({ selected }: SourceEntry, parsed: Parsed): boolean {
  return selected && parsed.hasFacts;
}

function withBytes(
  contents: Contents,
  store: Store,
  entry: SourceEntry,
  parsed: Parsed,
  known: Uint8Array | undefined,
): ReadFile {
  let held = known;
  const readNow = (): Uint8Array => {
    try {
      const job = contents.jobFor(entry);
      if (store.keyOf(job) === parsed.key) return job.bytes;
    } catch {
      // It is gone, which is an edit too.
    }
    throw new Overtaken(`${entry.path} has been edited since it was read: run again`);
  };
  const bytes = (): Uint8Array => {
    held ??= readNow();
    return held;
  };
  return { entry, parsed, bytes };
}
