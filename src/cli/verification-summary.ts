import type { KeepOut, PackageGain, Regression, Verification } from "../run/verify/model.ts";
import type { Colors } from "./terminal.ts";
import { counted, location, printable, printableLines } from "./text.ts";

const UNPROVEN_SHOWN = 5;

export function verificationLines(root: string, verification: Verification, colors: Colors): string[] {
  const { python, modulesImported, commandPassed, regressions, unproven, packages, cycles } = verification;
  const hidden = unproven.length - UNPROVEN_SHOWN;
  const proven = `${counted(modulesImported, "module")} imported${commandPassed ? " and the command passed" : ""}`;
  return [
    ...regressions.flatMap((regression) => regressionLines(root, regression, colors)),
    ...unproven
      .slice(0, UNPROVEN_SHOWN)
      .map(({ subject, reason }) => `${colors.yellow("not verified:")} ${printable(`${subject}: ${reason}`)}`),
    ...(hidden > 0 ? [`${colors.yellow("not verified:")} ${hidden} more, which --format json lists`] : []),
    `${colors.bold(`Before and after, ${proven}`)} (${printable(python)})`,
    ...packages.map(gainLine),
    `  import cycles: ${cycles.before} -> ${cycles.after}; modules in them: ${cycles.modulesBefore} -> ${cycles.modulesAfter}`,
  ];
}

function regressionLines(root: string, { change, subject, traceback }: Regression, { red }: Colors): string[] {
  return [
    `${location(root, change)}: ${red("left out:")} ${printable(`${change.transform} ${change.message}`)}`,
    `  With this change, ${printable(subject)} fails:`,
    ...printableLines(traceback).map((line) => `    ${line}`),
  ];
}

export function keepOutAdvice({ comment, line, lineAfter }: KeepOut): string {
  const shift = lineAfter === line ? "" : ` (line ${lineAfter} once the other changes are written)`;
  const place = line === null ? "put this line at the top of the file" : `add this to the end of line ${line}${shift}`;
  return `To keep it out of later runs, ${place}:  ${comment}`;
}

function gainLine({ name, before, after }: PackageGain): string {
  const time = `${before.milliseconds.toFixed(1)} -> ${after.milliseconds.toFixed(1)} ms`;
  return `  import ${printable(name)}: ${before.modules} -> ${after.modules} modules loaded, ${time}`;
}
