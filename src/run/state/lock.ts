import { hash, randomBytes, randomInt } from "node:crypto";
import { lstatSync, readdirSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { FileError } from "../../source/errors.ts";
import { ensureStateFolder } from "./state-folder.ts";

/** For a holder whose process id tells nothing: it runs on another machine, or the id has been given out again. */
const ABANDONED_AFTER_MS = 30_000;
const CLAIM = /^lock-([0-9a-f]+)-(\d+)-[0-9a-f]+$/;

export interface Lock {
  /** Shows that the holder lives. Throws FileError if it stood still for so long that another run took over. */
  renew(): void;
  release(): void;
}

/**
 * Waits until no other run writes in the project. Each run puts down a claim under a name of its own, and holds the
 * lock if it then sees no other, so clearing away a dead run's claim can never hit a live one.
 * The lock libraries renew by timers, which do not fire during our synchronous writes.
 */
export function takeLock(root: string, onWait?: () => void): Lock {
  const folder = ensureStateFolder(root);
  const own = `lock-${machineId()}-${process.pid}-${randomBytes(4).toString("hex")}`;
  const path = join(folder, own);
  const release = (): void => rmSync(path, { force: true });
  for (let tries = 0; ; tries++) {
    writeFileSync(path, "", { flag: "wx" });
    // By the file system's clock, which may not be ours.
    const now = statSync(path).mtimeMs;
    const rivals = readdirSync(folder).filter((name) => name !== own && CLAIM.test(name));
    const dead = rivals.filter((name) => isDead(folder, name, now));
    for (const name of dead) rmSync(join(folder, name), { force: true });
    if (dead.length === rivals.length) return { renew: renewer(path, now - Date.now()), release };
    release();
    if (tries === 0) onWait?.();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, randomInt(5, 60));
  }
}

function renewer(path: string, clockLead: number): Lock["renew"] {
  return () => {
    const now = new Date(Date.now() + clockLead);
    if (!lstatSync(path, { throwIfNoEntry: false })) throw new FileError("another run took over the lock");
    utimesSync(path, now, now);
  };
}

function isDead(folder: string, claim: string, now: number): boolean {
  const [, machine, pid] = CLAIM.exec(claim) ?? [];
  if (machine === machineId() && hasEnded(Number(pid))) return true;
  const renewed = lstatSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs;
  return renewed === undefined || Math.abs(now - renewed) > ABANDONED_AFTER_MS;
}

export function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}

/** The same for runs that share process ids. Containers on one host do not. */
function machineId(): string {
  let namespace = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has them.
  }
  return hash("sha1", hostname() + namespace).slice(0, 8);
}
