const MAX_STEM = 50;

/** Every report has these. */
export const REPORT_FILES = ["results.json", "results.csv", "report.html"];

export const DIFFERENCES_FILE = "differences.csv";

/** Names that stay inside a folder, and that differ even where the file system ignores case. */
export class FileNames {
  readonly #taken = new Set([...REPORT_FILES, DIFFERENCES_FILE]);

  take(name: string, ending: string): string {
    const safe = name.replace(/[^\p{L}\p{N}._-]+/gu, "-").replace(/^[.-]+|[.-]+$/g, "");
    // Windows keeps these names for devices.
    const stem =
      [...safe.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1_")].slice(0, MAX_STEM).join("") || "figure";
    let file = `${stem}.${ending}`;
    for (let copy = 2; this.#taken.has(file.toLowerCase()); copy++) file = `${stem}-${copy}.${ending}`;
    this.#taken.add(file.toLowerCase());
    return file;
  }
}
