import { deflateRawSync, inflateRawSync } from "node:zlib";

/** The words that most records hold, roughly in their order. Others only take more room. */
const dictionary = Buffer.from(
  `imports module at line timing load usage none chains name typing call annotation code alias conditional unsure local
  __future__ annotations TYPE_CHECKING collections.abc globals other class strings looseNames missingNames storedNames
  filledNames servesAnyName lendsNamespace typed skipped changes reads calls variables handedAtLoad statements kind docstring
  start end import index definition simple compound imports names bound lazy place top from guards test spelling negated
  body clause topLevel alone comments bindings function assignment uses path timing runtime referenceCounts sites role
  parameter type scope module guarded nested owner return subscript base items union field value callee open arguments
  keyword hiddenLocals classDecorators mentions hasFutureImport indent quote __init__ self isinstance`.replace(
    /\s/g,
    "",
  ),
);

/** The quickest level. zlib clears its tables at each call, so they are small. */
const OPTIONS = { level: 1, memLevel: 6, windowBits: 13, dictionary };

export function shrunk(bytes: Uint8Array): Buffer {
  return deflateRawSync(bytes, { ...OPTIONS, chunkSize: 64 + bytes.length });
}

export function expanded(bytes: Uint8Array): Buffer {
  return inflateRawSync(bytes, { ...OPTIONS, chunkSize: 1024 + 3 * bytes.length });
}
