// What the command hands to the page. Every string is shown as text.

export interface Report {
  project: string;
  /** Such as `12 changes in 3 of 40 files`. */
  headline: string;
  /** What went wrong, or needs a person. */
  alerts: Alert[];
  causes: Record<string, Cause>;
  files: ReportFile[];
}

export interface Alert {
  place: string;
  message: string;
}

export interface Cause {
  description: string;
  /** The setting that settles it everywhere. */
  settledBy?: string;
}

export interface ReportFile {
  path: string;
  changes: ReportChange[];
  kept: ReportKept[];
  hunks: { oldStart: number; newStart: number; lines: string[] }[];
}

export interface ReportChange {
  line: number;
  transform: string;
  message: string;
}

export interface ReportKept {
  line: number;
  cause: string;
  message: string;
  steps: string[];
  settledBy?: string;
}
