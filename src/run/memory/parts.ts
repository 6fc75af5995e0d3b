import { close } from "../../project/modules/components.ts";
import { distributionsOf, EVERY_DISTRIBUTION, isCode, linksOf } from "../../project/modules/distributions.ts";
import { Layout, type ProjectFile } from "../../project/modules/layout.ts";
import type { Module } from "../../project/modules/module.ts";
import { append, lazily } from "../../source/collections.ts";
import type { Cache } from "../reading/cache.ts";
import { digestOf } from "../reading/store.ts";
import { layoutDigestOf, recordKeyOf } from "./premises.ts";

/** For each file, its record's key and the distributions that it reaches. */
type StoredLinks = [key: string, reached: string[]][];

/**
 * The files of each set of distributions that import or name each other. Each such part is analysed and remembered
 * as if it were alone. A file that is no code, such as a README, joins none, and belongs to each that it names.
 */
export function splitIntoParts(files: ProjectFile[], sourceRoots: string[], cache: Cache): ProjectFile[][] {
  const distributionOf = distributionsOf(files);
  const homes = files.map(({ path }) => distributionOf(path));
  const all = [...new Set(homes.filter((_, index) => isCode(files[index] as ProjectFile)))];
  if (all.length < 2) return [files];
  const links = linksOfAll(files, sourceRoots, cache, distributionOf);
  const reachOf = (index: number): string[] => {
    const reached = links[index]?.[1] ?? [];
    return reached.includes(EVERY_DISTRIBUTION) ? all : [homes[index] ?? "", ...reached];
  };
  const neighbours = new Map<string, string[]>();
  for (const [index, file] of files.entries()) {
    const [first = "", ...others] = isCode(file) ? reachOf(index) : [];
    for (const other of others.filter((each) => each !== first)) {
      append(neighbours, first, other);
      append(neighbours, other, first);
    }
  }
  const parts = new Map<string, ProjectFile[]>();
  for (const start of all) {
    if (parts.has(start)) continue;
    const part: ProjectFile[] = [];
    for (const member of close(new Set([start]), (each) => neighbours.get(each) ?? [])) parts.set(member, part);
  }
  for (const [index, file] of files.entries())
    for (const part of new Set(reachOf(index).map((distribution) => parts.get(distribution)))) part?.push(file);
  return [...new Set(parts.values())];
}

function linksOfAll(
  files: ProjectFile[],
  sourceRoots: string[],
  cache: Cache,
  distributionOf: (path: string) => string,
): StoredLinks {
  const key = `links ${digestOf(`${layoutDigestOf(files)} ${sourceRoots}`)}`;
  const earlier = cache.getData<StoredLinks>(key) ?? [];
  const layout = lazily(() => new Layout(files, sourceRoots));
  const links = files.map((file, index): StoredLinks[number] => {
    const known = earlier[index];
    if (known?.[0] === recordKeyOf(file)) return known;
    return [recordKeyOf(file), linksOf(layout(), file, layout().all[index] as Module, distributionOf)];
  });
  if (links.some((each, index) => each !== earlier[index])) cache.setData(key, links);
  return links;
}
