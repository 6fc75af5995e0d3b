import { rootName } from "../../../source/collections.ts";
import type { ImportRecord } from "../../../syntax/records/summary.ts";
import { STDLIB_MODULES } from "../../libraries/stdlib-modules.ts";
import type { Module } from "../../modules/module.ts";
import type { View } from "../../modules/view.ts";
import { slotsOf } from "./dotted-targets.ts";

/** Modules of the standard library that a platform, a build or a newer Python may lack. */
const MAY_BE_MISSING =
  /^(?:_\w+|curses|fcntl|grp|msvcrt|nt|posix|pty|pwd|resource|syslog|termios|tty|winreg|winsound|bz2|compression|ctypes|dbm|gzip|lzma|mmap|readline|sqlite3|ssl|tkinter|turtle|idlelib|zlib|test|aifc|asynchat|asyncore|audioop|binhex|cgi|cgitb|chunk|crypt|distutils|formatter|imghdr|imp|lib2to3|mailcap|msilib|nis|nntplib|ossaudiodev|parser|pipes|smtpd|sndhdr|spwd|sre_\w+|sunau|symbol|telnetlib|uu|xdrlib)$/;

/** Whether an import statement itself may fail on a Python that honours lazy imports. */
export function mayFail(view: View, from: Module, record: ImportRecord): boolean {
  const { layout } = view;
  const { module, name = "*" } = record;
  const targets = layout.candidates(from, record);
  if (targets.length === 0) return !STDLIB_MODULES.has(rootName(module)) || MAY_BE_MISSING.test(rootName(module));
  return name !== "*" && targets.some((target) => !layout.child(target, name) && !view.of(target).global(name)?.[2]);
}

/** Whether loading a module may fail in its own statements. `running` are its imports that run then. */
export function mayFailToLoad(view: View, module: Module, running: ImportRecord[]): boolean {
  const { mayRaise, raisesImportError, calls = [], fetched } = view.of(module).summary.timing;
  const raises = ({ holder }: { holder: Module | string }): boolean => {
    const notes = typeof holder === "string" ? undefined : view.of(holder).summary.timing;
    return (notes?.raisesImportError ?? notes?.fetched) !== undefined;
  };
  return (
    (mayRaise ?? raisesImportError ?? fetched) !== undefined ||
    calls.some(([target]) => target === "sys.exit" || slotsOf(view, module, target).some(raises)) ||
    running.some((record) => !record.tolerant && mayFail(view, module, record))
  );
}
