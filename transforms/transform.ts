import type { Change, EditableFile } from "../src/edit/changes/change.ts";
import type { Answers } from "../src/project/answers.ts";
import type { Reason } from "../src/project/modules/causes.ts";
import type { LineIndex } from "../src/syntax/parser/lines.ts";

/** One file as a transform sees it. */
export interface TransformContext extends EditableFile {
  /** Root-relative. */
  path: string;
  isStub: boolean;
  lines: LineIndex;
  project: Answers;
  /** Whether a transform is part of this run. */
  runs(transform: string): boolean;
  /** Whether the user has turned a transform off by name. */
  skips(transform: string): boolean;
  /** Whether a rule code is selected, and no pragma or per-file setting turns it off on the lines of these offsets. */
  allows(code: string | undefined, ...offsets: number[]): boolean;
}

/** Something that a transform leaves as it is. */
export interface Hold extends Reason {
  name: string;
  at: number;
  code?: string;
}

export interface Proposal {
  changes: Change[];
  holds?: Hold[];
}

/** A pure function from a file's facts and the project's answers to changes, and reasons for leaving things. */
export interface Transform {
  name: string;
  run(context: TransformContext): Proposal;
}
