import type { TransformContext } from "../../../transforms/transform.ts";
import type { Rendered } from "../../edit/changes/change.ts";
import type { Module } from "../../project/modules/module.ts";
import type { Project } from "../../project/project.ts";
import { RememberedAnswers } from "../../project/remembered-answers.ts";
import { decodeSource, encodeSource } from "../../source/encoding.ts";
import { FileError } from "../../source/errors.ts";
import type { FileSettings } from "../../source/model.ts";
import { covers } from "../../source/settings/rules.ts";
import { withScriptMetadata } from "../../source/settings/script.ts";
import { LineIndex } from "../../syntax/parser/lines.ts";
import type { Facts } from "../../syntax/records/facts.ts";
import type { FileResult, Kept, Position } from "../model.ts";
import type { Parsed } from "../reading/record-format.ts";
import { Pragmas } from "./pragmas.ts";
import type { Selection } from "./selection.ts";

/** A file that may be changed, as it was read. */
export interface Original {
  module: Module;
  /** Read when it is first asked for. */
  bytes: Uint8Array;
  parsed: Parsed;
  facts(): Facts | undefined;
  settings: FileSettings;
}

/** What the passes so far know about a file. */
export interface Past {
  /** As it was read. */
  project: Project;
  kept: Kept[];
  isPreview: boolean;
}

export function resultOf({ module: { path }, bytes: before }: Original, after: Uint8Array): FileResult {
  return { path, before, after, beforeText: decodeSource(before).text, afterText: decodeSource(after).text };
}

/** One state of a file, with the way back to the text that was read. */
export class Draft {
  readonly original: Original;
  readonly bytes: Uint8Array;
  readonly parsed: Parsed;
  private readonly steps: Rendered["originOf"][];

  constructor(
    original: Original,
    bytes: Uint8Array = original.bytes,
    parsed: Parsed = original.parsed,
    steps: Rendered["originOf"][] = [],
  ) {
    this.original = original;
    this.bytes = bytes;
    this.parsed = parsed;
    this.steps = steps;
  }

  get isChanged(): boolean {
    return Buffer.compare(this.bytes, this.original.bytes) !== 0;
  }

  encode(text: string): Uint8Array {
    return encodeSource(text, decodeSource(this.original.bytes).encoding);
  }

  next(bytes: Uint8Array, parsed: Parsed, originOf: Rendered["originOf"]): Draft {
    return new Draft(this.original, bytes, parsed, [originOf, ...this.steps]);
  }

  private originOf(offset: number): number {
    return this.steps.reduce((at, originOf) => originOf(at), offset);
  }

  /** A function from this text's offsets to places in the file as it was read. */
  locator({ lines }: TransformContext): (offset: number) => Position & { offset: number } {
    let first = this.steps.length === 0 ? lines : undefined;
    return (current) => {
      first ??= new LineIndex(decodeSource(this.original.bytes).text);
      const offset = this.originOf(current);
      return { path: this.original.module.path, line: first.lineOf(offset), column: first.columnOf(offset), offset };
    };
  }

  context(
    project: Project,
    selection: Selection,
    past: Past = { project, kept: [], isPreview: false },
  ): TransformContext {
    const { module } = this.original;
    const { text } = decodeSource(this.bytes);
    const settings = withScriptMetadata(this.original.settings, text);
    const facts = this.parsed === this.original.parsed ? this.original.facts() : this.parsed.facts();
    if (facts === undefined) throw new FileError(this.parsed.failure?.message ?? "it is not Python source");
    const lines = new LineIndex(text);
    const answers = new RememberedAnswers(project, module);
    const pragmas = new Pragmas({ text, facts }, lines);
    const readBefore = (): TransformContext =>
      this.steps.length === 0 ? context : new Draft(this.original).context(past.project, selection);
    let before: TransformContext | undefined;
    const context: TransformContext = {
      path: module.path,
      moduleName: module.name,
      summary: this.parsed.summary,
      isStub: module.path.endsWith(".pyi"),
      text,
      facts,
      settings,
      lines,
      project: answers,
      sectionOf: (dotted) => answers.sectionOf(dotted),
      isOffered: (name) =>
        facts.dynamicLookup !== undefined ||
        answers.isOffered(name) ||
        facts.mentions.some((mention) => mention.name === name),
      isOnlyListed: (name) => answers.isOnlyListed(name),
      runs: (name) => selection.named.has(name),
      skips: (name) => selection.skipped.has(name),
      allows: (code, ...offsets) =>
        !selection.disabledCodes.has(code ?? "") &&
        !covers(settings.ignoredCodes, code) &&
        !pragmas.silences(code, offsets),
      isExcused: (code, ...offsets) => pragmas.excuses(code, offsets),
      get before() {
        before ??= readBefore();
        return before;
      },
      originOf: (offset) => this.originOf(offset),
      keptBecause: (name) => past.kept.find((hold) => hold.name === name)?.cause,
      isPreview: past.isPreview,
      isBrief: selection.isBrief,
    };
    return context;
  }
}
