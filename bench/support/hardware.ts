import { arch, availableParallelism, cpus, loadavg, totalmem, type } from "node:os";

/** One line on the machine, with its load as the run starts: timings from a busy machine mean little. */
export function describeHardware(pythonVersion: string): string {
  return [
    `${cpus()[0]?.model.trim() ?? "unknown processor"}`,
    `${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${type()} ${arch()}`,
    `Node ${process.versions.node}`,
    pythonVersion,
    `load ${loadavg()[0]?.toFixed(2)} at the start`,
  ].join(", ");
}
