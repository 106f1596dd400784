import { lstatSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import { type SweepResult, toJsonText } from "../../system/results.js";
import { folderInUse, lockFolder } from "./folder-lock.js";
import { checkFolder, hasSameSource, type Identity, type Manifest, newManifest, writeManifest } from "./manifest.js";
import { RESULTS_FILE, readsLikeResults, SAME_TIME_MILLISECONDS, unlistedFiles } from "./unlisted-files.js";
import { writeAtomically } from "./write-atomically.js";

export interface Claim {
  readonly identity: Identity;
  readonly isOnePass?: boolean;
  /** The imported files that `identity.sourceHash` does not cover. */
  readonly uncovered?: readonly string[];
}

/** By real path. Sweeps of one program may share a folder, since they take turns to write. */
const held = new Map<string, OutFolder>();

/** A folder that this run holds, and in which it replaces only the files that Wavegraph wrote. */
export class OutFolder {
  readonly warnings: string[] = [];
  readonly manifest: Required<Manifest>;
  #holders = 1;

  private constructor(
    readonly path: string,
    { identity, isOnePass = false, uncovered = [] }: Claim,
    private readonly unlock: () => void,
  ) {
    const stored = checkFolder(path, identity);
    const files = stored ? (stored.files ?? unlistedFiles(path, isOnePass)) : [];
    this.manifest = { ...(stored ?? newManifest(identity)), codeHash: identity.codeHash, files };
    if (stored && stored.codeHash === undefined) this.#warnOfEdits(uncovered);
    if (stored?.codeHash === undefined || !stored.files) writeManifest(path, this.manifest);
  }

  /** Makes the folder, or opens it. One that is refused is left as it was. */
  static claim(path: string, claim: Claim): OutFolder {
    checkFolder(path, claim.identity);
    let place: string;
    try {
      mkdirSync(path, { recursive: true });
      place = realpathSync.native(path);
    } catch (error) {
      throw new InputError(`cannot make the folder ${path}: ${messageOf(error)}`);
    }
    const shared = held.get(place);
    if (shared) {
      if (claim.isOnePass || !hasSameSource(shared.manifest, claim.identity))
        throw folderInUse(path, "in this process");
      shared.#holders++;
      return shared;
    }
    const unlock = lockFolder(place);
    try {
      const folder = new OutFolder(path, claim, () => {
        held.delete(place);
        unlock();
      });
      held.set(place, folder);
      return folder;
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** The folder has no hash of these files, so only their age can show an edit. */
  #warnOfEdits(files: readonly string[]): void {
    const log = statSync(join(this.path, "batches.jsonl"), { throwIfNoEntry: false });
    const saved = files.find((file) => log && statSync(file).mtimeMs > log.mtimeMs + SAME_TIME_MILLISECONDS);
    if (!saved) return;
    this.warnings.push(
      `${this.path} was made without a hash of ${saved}, which has been saved since: if it changed, choose another folder`,
    );
  }

  #isForeign(name: string): boolean {
    const path = join(this.path, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return false;
    // A program may have saved results of its own over those of its sweep.
    const wasReplaced = name === RESULTS_FILE && stats.isFile() && stats.size > 0 && !readsLikeResults(path);
    return wasReplaced || !this.manifest.files.includes(name);
  }

  /** Refuses to go on if one of these names belongs to a file that Wavegraph did not write. */
  checkFree(names: readonly string[]): void {
    const foreign = names.find((name) => this.#isForeign(name));
    if (foreign === undefined) return;
    throw new InputError(
      `${this.path} holds ${foreign}, which Wavegraph did not write and will not overwrite: move it, or choose another folder`,
    );
  }

  /** The path at which to write a file. It has a number added if somebody else's file has its name. */
  take(name: string): string {
    const ending = extname(name);
    let free = name;
    for (let copy = 2; this.#isForeign(free); copy++)
      free = `${name.slice(0, name.length - ending.length)}_${copy}${ending}`;
    if (free !== name) {
      this.warnings.push(`${this.path} holds ${name}, which Wavegraph did not write: it is kept, and ours is ${free}`);
    }
    if (!this.manifest.files.includes(free)) {
      this.manifest.files.push(free);
      writeManifest(this.path, this.manifest);
    }
    return join(this.path, free);
  }

  /** Writes what `plot` reads, unless somebody else's file has its name. */
  keepResult(result: SweepResult): void {
    if (!this.#isForeign(RESULTS_FILE)) writeAtomically(this.take(RESULTS_FILE), `${toJsonText(result)}\n`);
  }

  release(): void {
    if (--this.#holders === 0) this.unlock();
  }
}
