import { execFileSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "wavegraph";
import { readComplexList } from "wavegraph/io";
import { tableValues } from "../../../src/io/values/table/table-values.js";
import { scratchFolder } from "../../cli/command.js";
import { f64, npy } from "../containers.js";

const read = (content) => readComplexList(join(scratchFolder({ taps: content }), "taps"));
const utf16 = (text) => Buffer.from(text, "utf16le");
const clean = "0.5,-0.25\n1,0\n-0.125,2\n";

test.each(
  Object.entries({
    clean,
    "a byte-order mark": `\ufeff${clean}`,
    "UTF-16": utf16(`\ufeff${clean}`),
    "UTF-16 without a mark": utf16(clean),
    "big-endian UTF-16": utf16(`\ufeff${clean}`).swap16(),
    "big-endian UTF-16 without a mark": utf16(clean).swap16(),
    "Latin-1": Buffer.from("Imaginärteil;Realteil\n-0,25;0,5\n0;1\n2;-0,125", "latin1"),
    CRLF: clean.replaceAll("\n", "\r\n"),
    CR: clean.replaceAll("\n", "\r"),
    "decimal commas": "0,5;-0,25\n1;0\n-0,125;2",
    "quoted decimal commas": '"0,5","-0,25"\n1,0\n"-0,125",2',
    "tabs and decimal commas": "0,5\t-0,25\n1\t0\n-0,125\t2",
    "sep=": "sep=;\n0,5;-0,25\n1;0\n-0,125;2",
    "save -ascii": "   5.0000000e-01  -2.5000000e-01\n   1.0000000e+00   0.0000000e+00\n  -1.2500000e-01   2.0e+00\n",
    "savetxt with a header": "# channel 3\n# imag real\n-0.25 0.5\n0 1\n2 -0.125\n",
    "savetxt of complex numbers": " (5.0e-01+-2.5e-01j)\n (1.0e+00+0.0e+00j)\n (-1.25e-01+2.0e+00j)\n",
    "a title, blank rows and empty cells": "Room 12; 2.4 GHz,,\n,,\nre,im,\n0.5,-0.25,\n\n1,0,\n-0.125,2,,\n,,\n",
    "a title over spaced columns": "Taps of channel 3\n0.5 -0.25\n1 0\n-0.125 2",
    "Q before I": '"Q","I"\n-0.25,0.5\n0,1\n2,-0.125',
    "a row of units": "Im(h),Re(h)\nV,V\n-0.25,0.5\n0,1\n2,-0.125",
    "a pandas index": ",re,im\n0,0.5,-0.25\n1,1,0\n2,-0.125,2",
    "unnamed pandas columns": ",0,1\n0,0.5,-0.25\n1,1,0\n2,-0.125,2",
    "a pandas series": ",0\n0,(0.5-0.25j)\n1,(1+0j)\n2,(-0.125+2j)",
    "a column of remarks": "re,im,note\n0.5,-0.25,direct\n1,0\n-0.125,2,wall",
    "a semicolon in a remark": "re,im,note\n0.5,-0.25,direct; strong\n1,0,a|b\n-0.125,2,wall",
    "a comma in a remark": "re\tim\tnote\n0,5\t-0,25\twall, left\n1\t0\n-0,125\t2",
    "a remark of two lines": 're,im,note\n0.5,-0.25,"see\n7,8"\n1,0,2nd path\n-0.125,2,',
    "JSON under a comment": "// room 12\n[[0.5, -0.25], 1, [-0.125, 2]]",
    "a Markdown fence": `\`\`\`csv\n${clean}\`\`\`\n`,
    "closing remarks": "0.5 -0.25 % direct; strong\n1 0 #none, yet\n-0.125 2 // a|b",
    "a NumPy vector": npy("<c16", [3], f64(0.5, -0.25, 1, 0, -0.125, 2)),
    "NumPy columns": npy("<f8", [3, 2], f64(0.5, 1, -0.125, -0.25, 0, 2), { order: "True" }),
    "an empty first column": ",re,im\n,0.5,-0.25\n,1,0\n,-0.125,2",
    "one row": "0.5-0.25i, 1, -0.125+2i",
    "MATLAB's display": "  0.5000 - 0.2500i   1.0000 + 0.0000i  -0.1250 + 2.0000i",
    "a Unicode minus": "h\n0.5\u22120.25j\n1\n\u22120.125+2j",
    "complex numbers with decimal commas": "0,5-0,25i\n1\n-0,125+2i",
    "JSON pairs": "[[0.5, -0.25], 1, [-0.125, 2]]",
    "JSON strings": '["0.5-0.25j", "1", "(-0.125+2j)"]',
    "a JSON object with one list": '{ "room": "lab", "taps": [{ "im": -0.25, "re": 0.5 }, 1, [-0.125, 2]] }',
    "JSON lists of parts": '{ "real": [0.5, 1, -0.125], "imag": [-0.25, 0, 2] }',
    "a Python list": "[(0.5-0.25j), 1,\n (-0.125+2j)]",
  }),
)("reads %s", (_, content) => {
  expect(read(content).flat()).toEqual([0.5, -0.25, 1, 0, -0.125, 2]);
});

test.each([
  ["0.5,0.25", [0.5, 0, 0.25, 0]],
  ["re,im\n1,5", [1, 5]],
  ["sep=,\n1,5", [1, 0, 5, 0]],
  ["sep=;\n1,5", [1.5, 0]],
  ["1\n0,5", [1, 0, 0.5, 0]],
  ["j\n1", [0, 1, 1, 0]],
  ["0\n0.5", [0, 0, 0.5, 0]],
  ["tap,gain\n1,0.5\n2,0.25", [0.5, 0, 0.25, 0]],
  ["tap,Remarks\n0.5,direct\n0.25,", [0.5, 0, 0.25, 0]],
  ["[[1, 2]]", [1, 2]],
  ["[[1], [2]]", [1, 0, 2, 0]],
])("reads %j", (content, values) => {
  expect(read(content).flat()).toEqual(values);
});

test.each([
  ["1,5", /line 1: "1,5" may be one number or two.*sep=;/],
  ["1,2\n3,4", /line 1: "1,2" may be one number or two/],
  ["0,5;1\n1.234;2", /line 2: "1.234" has a point, but "0,5" on line 1/],
  ["1,234\t5\n6\t7", /line 1: "1,234" is ambiguous: write 1.234 or 1234/],
  ["1 000\n5 000", /line 1: .* thousands/],
  ["0.5x,1\n2.5,3", /line 1: "0.5x" is not a number/],
  ["abc,1\n2.5,3", /line 1: "abc" is not a number/],
  ["O.5\n2", /line 1: "O.5"/],
  ["h\nNaN\n2", /line 2: "NaN"/],
  ["#DIV/0!\n2", /line 1: "#DIV\/0!"/],
  ["1\n\n#N/A\n2", /line 3: "#N\/A"/],
  ["1\ntwo\n3", /line 2: "two"/],
  ['taps\n0.5\n""\n0.25', /line 3: .* has no value/],
  ['taps\n""\n0.25', /line 2: .* has no value/],
  ['0.5\n0.25\n""\n', /line 3: .* has no value/],
  ["re,im\n0.5,1\n,\n0.25,2", /line 3: .* has no value/],
  ["re;im\n;\n0,25;2", /line 2: .* has no value/],
  ["0.5\t1\n\t\n0.25\t2", /line 2: .* has no value/],
  ["0.5,1\n, # lost\n0.25,2", /line 2: .* has no value/],
  ["tap,note\n,direct\n0.25,wall\n0.5,far", /line 2: .* has no value/],
  [npy("<f8", [2], f64(1, Number.NaN)), /row 2 holds NaN/],
  [npy("<f8", [3], f64(1, 2)), /16 bytes of values, but .* 24/],
  ["MATLAB 5.0 MAT-file\0\x01IM\x0e", /not text, but a MATLAB file/],
  ["1,,3", /line 1: .* no value in column 2/],
  ["re,im\n1,2\n3,", /line 3: .* no value in column 2/],
  ["0.5,1\n0.5", /line 2: "0.5" has 1 cell, but line 1 has 2/],
  ["0,0.5\n1,0.3\n2,0.1", /index or a real part/],
  ["0,1\n0.5,0.2\n0.1,0.3", /header from pandas/],
  ["magnitude,phase\n0.5,30\n0.2,90", /line 1: .* named re and im/],
  ["# magnitude phase\n0.5 30\n0.2 90", /line 1: .* named re and im/],
  ["# imaginary part, then real part, of h\n0.5 3\n0.2 9", /does not match the columns/],
  ["delay,re,im\n0,1,0\n3,0.5,0", /"delay" is neither/],
  ["5,2,3\n4,5,6", /2 rows and 3 columns/],
  ["re,im\n", /no values/],
  ["", /no values/],
  ["1\ninf", /line 2: "inf" must be finite/],
  ["[1, [2, 3, 4]]", /entry 2 must be a finite/],
  ["0.5\n(0.25)", /line 2: "\(0.25\)" is ambiguous/],
  ["about 0.5\n2", /line 1: "about 0.5"/],
  ["h\nabout 5\n2", /line 2: "about 5"/],
  ["im,re\n0.5,\n0.25,", /line 2: .* no value in column 2/],
  ['{"h": [1,\nNaN]}', /line 2 .* NaN is no number/],
  ["[1, null]", /at \[1\], null is not a number/],
  ['{"a": [1], "b": [2]}', /one list/],
  ['{"a": [1,\n2}', /line 2 is not valid JSON/],
  ["PK\x03\x04\x14\0\0\0", /not text/],
])("refuses %j", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a large table with an index reads whole, though an excerpt of it would not", () => {
  const rows = Array.from({ length: 80_000 }, (_, i) => `${i},${i < 70_000 ? "1000" : "0.25"},-0.5`);
  const list = read(`n,re,im\n${rows.join("\n")}`);
  expect([list.length, list[0], list.at(-1)]).toEqual([80_000, [1000, -0.5], [0.25, -0.5]]);
});

test("refuses what is too large, too deep or endless", () => {
  const folder = scratchFolder({ large: "" });
  truncateSync(join(folder, "large"), 16 * 2 ** 20 + 1);
  expect(() => readComplexList(join(folder, "large"))).toThrow("16 MiB");
  expect(() => readComplexList(folder)).toThrow("folder");
  expect(() => read("[".repeat(1e6))).toThrow("16 deep");
  if (process.platform === "win32") return;
  execFileSync("mkfifo", [join(folder, "pipe")]);
  expect(() => readComplexList(join(folder, "pipe"))).toThrow("device or a pipe");
});

test.each([" ", "1", '"', ",", "(", "#", "\t", "1e", "- ", "a"])("a long run of %j is refused", (piece) => {
  expect(() => read(`1\n${piece.repeat(2e5)}!x\n?`)).toThrow(InputError);
});

test("any text gives values or an InputError", () => {
  const pieces = fc.constantFrom(...'01,;.\t \n\n"#-j(', "re", "im", "sep=", "index");
  const reads = (parts, complex, nested) => {
    try {
      return Array.isArray(tableValues(parts.join(""), { complex, nested }));
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 16, size: "max" }), fc.boolean(), fc.boolean(), reads), {
    seed: 1,
    numRuns: 5000,
  });
});
