import type { Change, EditableFile } from "../src/edit/changes/change.ts";
import type { Answers } from "../src/project/answers.ts";
import type { Reason } from "../src/project/modules/causes.ts";
import type { LineIndex } from "../src/syntax/parser/lines.ts";
import type { Summary } from "../src/syntax/records/summary.ts";

/** One file as a transform sees it. */
export interface TransformContext extends EditableFile {
  /** Root-relative. */
  path: string;
  /** Dotted, as Python imports it. */
  moduleName: string;
  isStub: boolean;
  lines: LineIndex;
  summary: Summary;
  project: Answers;
  /** Whether a transform is part of this run. */
  runs(transform: string): boolean;
  /** Whether the user has turned a transform off by name. */
  skips(transform: string): boolean;
  /** Whether a rule code is selected, and no pragma or per-file setting turns it off on the lines of these offsets. */
  allows(code: string | undefined, ...offsets: number[]): boolean;
  /** Whether a person's comment keeps linters from reporting a code on the lines of these offsets. */
  isExcused(code: string, ...offsets: number[]): boolean;
  /** The file as it was read, and the offset there that one of this text came from. */
  before: TransformContext;
  originOf(offset: number): number;
  /** The cause for which the last pass kept an import. */
  keptBecause(name: string): string | undefined;
  /** The text is only shown, with some of its changes still undecided. */
  isPreview: boolean;
  /** Any true reason for a hold will do, so the quickest to find is best. */
  isBrief: boolean;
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
  /** Both kinds wait until the others have settled. A follow-up belongs to the changes that call for it. */
  stage?: "late" | "follow-up";
  run(context: TransformContext): Proposal;
}
