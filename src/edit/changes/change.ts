import type { FileSettings, ImportSection } from "../../source/model.ts";
import type { Facts, Span } from "../../syntax/records/facts.ts";

export interface TextEdit extends Span {
  text: string;
}

/** What a person accepts or rejects. Every subset of a file's changes renders to a correct program. */
export interface Change {
  /** Tells it from the transform's other changes in the file, and does not depend on line numbers. */
  key: string;
  /** The peers' rule code. */
  code?: string;
  message: string;
  /** For a repair: the clause of the message that says what needs it. */
  evidence?: string;
  /** The offset that reports point at. */
  at: number;
  edits?: TextEdit[];
  /** Text that it relies on: another change that edits or removes this text conflicts with it. */
  pins?: Span[];
  needs?: Needs;
  action?: Action;
}

/** Prerequisites that changes share. Each is rendered once, however many accepted changes need it. */
export interface Needs {
  future?: boolean;
  /** Edits that put quotes around types. They may repeat and nest: only the outermost is made. */
  quotes?: TextEdit[];
  imports?: NewImport[];
}

/** A name to import among the same imports as one of `Facts.imports`. */
export interface NewImport {
  from: string;
  name: string;
  beside: number;
}

/**
 * An edit of the import layout, whose text depends on which other changes are accepted.
 * The numbers index `Facts.imports`, that statement's names, and `Facts.guards`.
 */
export type Action =
  | { kind: "guard-import"; statement: number; names: number[] }
  /** `inPlace`: its order matters, so it runs where its guard stood and is neither sorted in nor merged. */
  | { kind: "unguard-import"; statement: number; names: number[]; inPlace?: boolean }
  /** Gives names the `lazy` keyword, and takes them out of their guard if they have one. */
  | { kind: "lazy-import"; statement: number; names: number[] }
  /** Enters a module, spelled as its imports spell it, in `__lazy_modules__`. */
  | { kind: "list-module"; module: string; imports: NamesOfImport[] }
  | { kind: "drop-import"; statement: number; names: number[] }
  | { kind: "remove-guard"; guard: number }
  | { kind: "merge-guard"; guard: number; into: number };

export interface NamesOfImport {
  statement: number;
  names: number[];
}

/** The imported names whose loading an action changes. */
export function importsOf(action: Action | undefined): NamesOfImport[] {
  if (action === undefined || "guard" in action) return [];
  return action.kind === "list-module" ? action.imports : [action];
}

/** A file as the renderer needs it. */
export interface EditableFile {
  text: string;
  facts: Facts;
  settings: FileSettings;
  /** Where a module comes from, as the project sees it. Takes a dotted name, relative ones too. */
  sectionOf(module: string): ImportSection;
  /** Whether a module-level name must stay bound even when this file no longer uses it. */
  isOffered(name: string): boolean;
  /** Whether it is offered only because something lists all the module's names. */
  isOnlyListed?(name: string): boolean;
}

export interface Rendered {
  text: string;
  /** The offset in the old text that an offset of the new text came from, or stands nearest to. */
  originOf(offset: number): number;
}
