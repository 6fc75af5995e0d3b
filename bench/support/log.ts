/** Progress goes to standard error, so that standard output is only the tables. */
export function log(message: string): void {
  console.error(`${new Date().toTimeString().slice(0, 8)} ${message}`);
}
