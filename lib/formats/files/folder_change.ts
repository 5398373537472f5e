/**
 * Replaces several files of a folder, all or none. The new files are written to a hidden folder. A plan that lists them
 * is then saved, the old files are moved aside, the new ones are moved in, and the plan is deleted. So wherever a plan is
 * found, its moves are undone.
 */
import { join } from "node:path";
import { statIfThere } from "./folder.ts";
import { writeAtomically } from "./write_file.ts";

function namesIn(folder: string): string[] {
  return statIfThere(folder)?.isDirectory ? [...Deno.readDirSync(folder)].map(({ name }) => name) : [];
}

/** Waits for the lock at a path. The system releases it if the process is killed. */
async function takeLock(path: string): Promise<Deno.FsFile> {
  while (true) {
    const file = await Deno.open(path, { create: true, write: true });
    // Some network drives have no locks.
    await file.lock(true).catch(() => {});
    // A holder deletes the file and then marks it, so a marked one is no longer the file at the path.
    if (file.statSync().size === 0) return file;
    file.close();
    if (statIfThere(path)?.size) Deno.removeSync(path);
  }
}

/** One change of a folder. Others of the same name wait until it is disposed of, which undoes it if it is unfinished. */
export class FolderChange implements Disposable {
  /** Where to write the new files. */
  readonly incoming: string;
  readonly #work: string;
  readonly #outgoing: string;
  readonly #plan: string;

  private constructor(
    readonly folder: string,
    private readonly name: string,
    private readonly lock: Deno.FsFile,
  ) {
    this.#work = join(folder, `.${name}.saving`);
    this.incoming = join(this.#work, "new");
    this.#outgoing = join(this.#work, "old");
    this.#plan = join(this.#work, "plan.json");
  }

  /** Whether a change of this name is under way in the folder, or was cut short. */
  static isUnfinished(folder: string, name: string): boolean {
    return statIfThere(join(folder, `.${name}.lock`)) !== undefined;
  }

  /** Makes the folder, waits for its turn, and undoes any change that was cut short. */
  static async begin(folder: string, name: string): Promise<FolderChange> {
    await Deno.mkdir(folder, { recursive: true });
    const change = new FolderChange(folder, name, await takeLock(join(folder, `.${name}.lock`)));
    try {
      change.#undo();
    } catch (error) {
      change.lock.close();
      throw error;
    }
    return change;
  }

  /** Whether the folder holds nothing but this change's own files. */
  get isEmpty(): boolean {
    return namesIn(this.folder).every((name) =>
      name === `.${this.name}.lock` || name === `.${this.name}.saving`
    );
  }

  /** Takes out the files `removed`, and any that `added` replace, and then moves those in from `incoming`, in order. */
  async commit(added: readonly string[], removed: readonly string[] = []): Promise<void> {
    await Deno.mkdir(this.#outgoing, { recursive: true });
    await writeAtomically(this.#plan, JSON.stringify(added));
    const leaving = new Set([...added.toReversed(), ...removed]);
    for (const name of leaving) {
      if (statIfThere(join(this.folder, name))?.isFile) this.#move(name, this.folder, this.#outgoing);
    }
    for (const name of added) this.#move(name, this.incoming, this.folder);
    Deno.removeSync(this.#plan);
  }

  [Symbol.dispose](): void {
    using lock = this.lock;
    this.#undo();
    Deno.removeSync(join(this.folder, `.${this.name}.lock`));
    try {
      lock.truncateSync(1);
    } catch { /* Only a change that is waiting needs the mark. */ }
  }

  #move(name: string, from: string, to: string): void {
    try {
      Deno.renameSync(join(from, name), join(to, name));
    } catch (cause) {
      throw new Error(
        `Could not replace ${join(this.folder, name)}. If it is open in another program, close it and run ` +
          `again. No earlier result was lost. (${(cause as Error).message})`,
        { cause },
      );
    }
  }

  /** It may itself be cut short, and run again. */
  #undo(): void {
    if (statIfThere(this.#plan)) {
      const waiting = namesIn(this.incoming);
      const added: string[] = JSON.parse(Deno.readTextFileSync(this.#plan));
      const arrived = namesIn(this.folder).filter((name) => added.includes(name) && !waiting.includes(name));
      for (const name of arrived) this.#move(name, this.folder, this.incoming);
      for (const name of namesIn(this.#outgoing)) this.#move(name, this.#outgoing, this.folder);
      Deno.removeSync(this.#plan);
    }
    if (statIfThere(this.#work)) Deno.removeSync(this.#work, { recursive: true });
  }
}
