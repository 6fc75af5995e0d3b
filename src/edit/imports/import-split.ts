import type { ImportLine, Member } from "../structure/import-line.ts";
import { isPragma, joinComments } from "../text/comments.ts";
import { compareMembers, type Order } from "./import-order.ts";

/** Takes names out of a statement. Its own comments stay with the rest, if any; a pragma goes to both. */
export function splitImport(line: ImportLine, names: Set<number>): { taken: ImportLine[]; rest?: ImportLine } {
  const leaving = line.members.filter((_, index) => names.has(index));
  const staying = line.members.filter((_, index) => !names.has(index));
  if (staying.length === 0 && (line.from !== undefined || leaving.length === 1)) return { taken: [line] };

  const groups = line.from === undefined ? leaving.map((member) => [member]) : [leaving];
  const taken = groups.map((members, index): ImportLine => {
    const inherits = staying.length === 0 && index === 0;
    const comments = [line.trailing, line.closing].filter((comment) => inherits || isPragma(comment));
    return {
      ...line,
      members: members.map(detached),
      above: inherits ? line.above : [],
      trailing: comments.reduce(joinComments, ""),
      dangling: [],
      closing: "",
      written: undefined,
    };
  });
  return staying.length === 0 ? { taken } : { taken, rest: { ...line, members: staying } };
}

/** Adds the names of other imports from the same module, each before the first name that sorts after it. */
export function mergeImports(target: ImportLine, others: ImportLine[], order: Order): ImportLine {
  const merged = { ...withCommentOnMember(target), above: [...target.above], dangling: [...target.dangling] };
  const own = merged.members.map((member) => ({ ...member }));
  const known = new Map(own.map((member) => [identityOf(member), member]));
  const arriving: Member[] = [];
  for (const other of others.map(withCommentOnMember)) {
    merged.above.push(...other.above);
    merged.dangling.push(...other.dangling);
    merged.trailing = [other.trailing, other.closing].reduce(joinComments, merged.trailing);
    for (const member of other.members.map(detached)) {
      const twin = known.get(identityOf(member));
      if (twin) {
        twin.above = [...twin.above, ...member.above];
        twin.trailing = joinComments(twin.trailing, member.trailing);
      } else {
        known.set(identityOf(member), member);
        arriving.push(member);
      }
    }
  }

  const descending = arriving.sort((a, b) => compareMembers(b, a, order));
  const members: Member[] = [];
  for (const member of own) {
    for (let next = descending.at(-1); next && compareMembers(next, member, order) < 0; next = descending.at(-1)) {
      members.push(next);
      descending.pop();
    }
    members.push(member);
  }
  return { ...merged, members: members.concat(descending.reverse()) };
}

/** Every comment of the statement, each fit for a line of its own. */
export function commentsOf(line: ImportLine): string[] {
  const ofMembers = line.members.flatMap((member) => [...member.above, member.trailing]);
  return [...line.above, line.trailing, ...ofMembers, ...line.dangling, line.closing]
    .map((comment) => comment.trimStart())
    .filter(Boolean);
}

/** A remark after a lone name is about that name, and must not come to describe the names that join it. */
function withCommentOnMember(line: ImportLine): ImportLine {
  const [only, second] = line.members;
  if (!only || second || line.from === undefined || only.name === "*" || isPragma(line.trailing)) return line;
  return { ...line, trailing: "", members: [{ ...only, trailing: joinComments(only.trailing, line.trailing) }] };
}

function detached(member: Member): Member {
  return { ...member, above: member.above.filter(Boolean), line: undefined };
}

function identityOf(member: Member): string {
  return `${member.name} ${member.alias ?? ""}`;
}
