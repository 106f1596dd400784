import { expect, test } from "vitest";
import { csvLines, tableLines } from "../../src/report/terminal/record-lines.js";

test("a record's text is printed whole, in place of its row, and cannot drive the terminal", () => {
  const lines = tableLines(12);
  expect(lines("frames", { hex: "00", text: "A>B:one\r\n\u001b[2J two" })).toBe("A>B:one\\x0d\\x0a\\x1b[2J two\n");
  expect(lines("counts", { n: 1 })).toBe("counts\nn\n1\n");
});

test("CSV keeps every field of a record that has a text", () => {
  expect(csvLines()("frames", { hex: "ab", text: "A>B" })).toBe("hex,text\nab,A>B\n");
});
