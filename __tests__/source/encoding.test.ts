import { execFileSync } from "node:child_process";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { decodeLoosely, decodeSource, encodeSource, MAX_FILE_BYTES } from "../../src/source/encoding.ts";
import { FileError } from "../../src/source/errors.ts";

const raw = (text) => Buffer.from(text, "latin1");

test.each([
  ["nothing", "", ""],
  ["a BOM", "\xef\xbb\xbfx = 1", "x = 1"],
  ["a second BOM, which is text", "\xef\xbb\xbf\xef\xbb\xbfx", "\ufeffx"],
  ["mixed line ends", "a\r\nb\rc\n\f", "a\r\nb\rc\n\f"],
  ["a character outside the BMP", "# \xf0\x9f\x98\x80", "# 😀"],
  ["a real U+FFFD", "# \xef\xbf\xbd", "# \ufffd"],
  ["a coding line after a shebang", "#!/bin/sh\r# coding=l1\r'\xe9'", "#!/bin/sh\r# coding=l1\r'é'"],
  ["a coding line after a blank line", "\r\n# coding: latin-1-dos\r\n'\xe9'", "\r\n# coding: latin-1-dos\r\n'é'"],
  ["a coding line after code, which is a comment", "x\n# coding: l1\n'\xc3\xa9'", "x\n# coding: l1\n'é'"],
  ["a coding line on line 3, which is a comment", "#\n#\n# coding: nope", "#\n#\n# coding: nope"],
])("reads and writes back %s", (_, bytes, expected) => {
  const { text, encoding } = decodeSource(new Uint8Array(raw(bytes)));
  expect(text).toBe(expected);
  expect(Buffer.from(encodeSource(text, encoding))).toEqual(raw(bytes));
});

test("agrees with Python on legacy codecs under their aliases", () => {
  const samples = Object.entries({
    "é ÿ": "latin-1 Latin_1 iso-8859-1 iso8859_1 L1 cp850 IBM437 mac-roman utf8 U8 utf-8-unix",
    "€ é": "cp1252 windows-1252 iso-8859-15 latin9",
    żółć: "cp1250 latin2 iso8859_2 mac_latin2",
    мир: "cp1251 koi8-r koi8_u cp866 cyrillic mac-cyrillic",
    "表示ソ \\ ~": "shift_jis sjis s_jis cp932 ms932 euc-jp ujis",
    中文: "gbk gb2312 cp936 gb18030 euc-cn big5 cp950 big5-hkscs",
    한글: "euc-kr cp949 uhc",
    plain: "ascii us-ascii",
  }).flatMap(([text, names]) => names.split(" ").map((name) => [name, `# coding: ${name}\nx = '${text}'\n`]));
  const script = `import json, sys
print(json.dumps([text.encode(name.replace("-unix", "")).hex() for name, text in json.load(sys.stdin.buffer)]))`;
  const encoded = JSON.parse(execFileSync("python3", ["-c", script], { input: JSON.stringify(samples) }).toString());
  for (const [index, [, expected]] of samples.entries()) {
    const { text, encoding } = decodeSource(Buffer.from(encoded[index], "hex"));
    expect(text).toBe(expected);
    expect(Buffer.from(encodeSource(text, encoding)).toString("hex")).toBe(encoded[index]);
  }
});

test.each([
  ["undeclared latin-1", raw("a\r\nb\r'\xe9'\n"), /not valid UTF-8/, 3],
  ["a byte that cp1252 lacks", raw("# coding: cp1252\n'\x81'"), /not valid cp1252/, 2],
  ["an accent in ASCII", raw("# coding: ascii\n\n'\xe9'"), /not valid ascii/, 3],
  ["a NUL", raw("x = 1\ny = '\0'"), /NUL/, 2],
  ["UTF-16", Buffer.from("\ufeffx = 1", "utf16le"), /UTF-16/, 1],
  ["UTF-16 without a BOM", Buffer.from("x = 1", "utf16le"), /UTF-16/, 1],
  ["an unknown codec", raw("#\n# coding: klingon"), /klingon/, 2],
  ["a codec that is not ASCII at heart", raw("# coding: utf-16"), /unsupported/, 1],
  ["a BOM against the coding line", raw("\xef\xbb\xbf# coding: latin-1"), /byte-order mark/, 1],
  ["bytes that would not come back", raw("# coding: cp932\n'\x87\x90'"), /two spellings/, 2],
  ["a huge file", Buffer.alloc(MAX_FILE_BYTES + 1, " "), /16 MB/, undefined],
])("refuses %s", (_, bytes, message, line) => {
  expect(() => decodeSource(bytes)).toThrow(FileError);
  expect(() => decodeSource(bytes)).toThrow(expect.objectContaining({ message: expect.stringMatching(message), line }));
});

test.each(["ascii", "latin-1", "cp1252"])("does not drop a character that %s lacks", (codec) => {
  expect(() => encodeSource("表", { codec, bom: false })).toThrow(FileError);
});

test("decodeLoosely finds the names in what decodeSource refuses", () => {
  const wide = Buffer.from("\ufefffrom a import b", "utf16le");
  for (const bytes of [wide, Buffer.from(wide).swap16(), wide.subarray(2), raw("from a import b # \xe9")]) {
    expect(decodeLoosely(bytes)).toMatch(/^from a import b/);
  }
  const start = fc.constantFrom("", "\xff\xfe", "\xfe\xff", "# coding: gbk\n", "# coding: constructor\n");
  fc.assert(
    fc.property(start, fc.uint8Array(), (a, b) => typeof decodeLoosely(Buffer.concat([raw(a), b])) === "string"),
    { seed: 1 },
  );
});
