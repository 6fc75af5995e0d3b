import type { Inconclusive, KeepOut, PackageGain, Regression, Verification } from "../run/verify/model.ts";
import { oneLine } from "./one-line.ts";
import type { Colors } from "./terminal.ts";
import { counted, location, printable, printableLines } from "./text.ts";

const CHECKS_SHOWN = 5;
const FILES_SHOWN = 20;

export function verificationLines(root: string, verification: Verification, colors: Colors, quiet = false): string[] {
  const { python, modulesImported, commandPassed, inconclusive, regressions, packages, scripts, cycles } = verification;
  const findings = [
    ...regressions.flatMap((regression) => regressionLines(root, regression, colors)),
    ...(quiet && !inconclusive ? [] : uselessCheckLines(verification, colors)),
  ];
  if (inconclusive) return [...findings, ...inconclusiveLines(inconclusive, python, colors)];
  if (quiet) return [...findings, ...unprovenChangeLines(root, verification, colors)];
  const proven = `${counted(modulesImported, "module")} imported${commandPassed ? " and the command passed" : ""}`;
  return [
    ...findings,
    ...unprovenChangeLines(root, verification, colors),
    `${colors.bold(`Before and after, ${proven}`)} (${printable(python)})`,
    ...scripts.flatMap((gain) => gainLines(root, "script", gain)),
    ...packages.flatMap((gain) => gainLines(root, "import", gain)),
    `  import cycles: ${cycles.before} -> ${cycles.after}; modules in them: ${cycles.modulesBefore} -> ${cycles.modulesAfter}`,
  ];
}

const indented = (output: string): string[] => (output ? printableLines(output).map((line) => `    ${line}`) : []);

function firstOf(lines: string[], shown: number): string[] {
  const hidden = lines.length - shown;
  return hidden > 0 ? [...lines.slice(0, shown), `  and ${hidden} more, which --format json lists`] : lines;
}

function regressionLines(root: string, { change, subject, traceback, keepOut }: Regression, { red }: Colors): string[] {
  const [place, label] = [location(root, change), "left out:"];
  return [
    `${place}: ${red(label)} ${oneLine(`${change.transform} ${change.message}`, `${place}: ${label} `)}`,
    `  With this change, ${printable(subject)} fails:`,
    ...indented(traceback),
    `  ${keepOutAdvice(keepOut)}`,
  ];
}

function uselessCheckLines({ unproven }: Verification, { yellow }: Colors): string[] {
  const lines = unproven.map(
    ({ subject, reason }) => `${yellow("not verified:")} ${printable(`${subject}: ${reason}`)}`,
  );
  return firstOf(lines, CHECKS_SHOWN);
}

function inconclusiveLines({ reason, output }: Inconclusive, python: string, { red }: Colors): string[] {
  return [
    `${red("error:")} verification proved nothing, so no change is made: ${printable(reason)}`,
    ...indented(output),
    `  It ran with ${printable(python)}. Mend the check, name another Python with --python, or run without verification.`,
  ];
}

function unprovenChangeLines(root: string, { passed, unprovenChanges }: Verification, { yellow }: Colors): string[] {
  if (unprovenChanges.length === 0) return [];
  const byFile = new Map<string, { lines: number[]; reason: string }>();
  for (const { change, reason } of unprovenChanges) {
    const file = byFile.get(change.path) ?? { lines: [], reason };
    file.lines.push(change.line);
    byFile.set(change.path, file);
  }
  const files = [...byFile].map(
    ([path, { lines, reason }]) => `  ${location(root, { path })}:${lines.join(",")}: ${printable(reason)}`,
  );
  const share = `${unprovenChanges.length} of ${counted(passed.length, "change")}`;
  return [
    yellow(`${share} ${unprovenChanges.length === 1 ? "is" : "are"} unproven, and not left out:`),
    ...firstOf(files, FILES_SHOWN),
  ];
}

export function keepOutAdvice({ comment, line, lineAfter }: KeepOut): string {
  const shift = lineAfter === line ? "" : ` (line ${lineAfter} once the other changes are written)`;
  const place = line === null ? "add this line at the end of the file" : `add this to the end of line ${line}${shift}`;
  return `To keep it out of later runs, ${place}:  ${comment}`;
}

function gainLines(root: string, label: string, { name, before, after, costliest }: PackageGain): string[] {
  const time = `${before.milliseconds.toFixed(1)} -> ${after.milliseconds.toFixed(1)} ms`;
  return [
    `  ${label} ${printable(name)}: ${before.modules} -> ${after.modules} modules loaded, ${time}`,
    ...costliest.map((each) => {
      const cost = `${counted(each.modules, "module")}, ${each.milliseconds.toFixed(1)} ms`;
      return `    still eager: ${printable(each.module)} at ${location(root, each)} (${cost})`;
    }),
  ];
}
