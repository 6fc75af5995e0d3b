export const SKIP_FILE = /#\s*hintshift:\s*skip-file\b/;

/** An edit to a generated file is lost, or fails the check that it is up to date. */
export function isGeneratedHeader(header: string): boolean {
  return /generated/i.test(header) && /@generated|(?:do not|don't) (?:edit|modify|change)/i.test(header);
}

/** For text that cannot be parsed, where comments can be told only by their look. */
export function looksMarkedToSkip(text: string): boolean {
  const firstCode = text.search(/^[ \t\f]*[^#\s]/m);
  return SKIP_FILE.test(text) || isGeneratedHeader(firstCode < 0 ? text : text.slice(0, firstCode));
}
