/** Marxan's boundary file: two units and a length in each row. */
import { basename } from "node:path";
import { info, type Note, warning } from "../../common/notes.ts";
import { isQuantity } from "../../common/options.ts";
import { countOf } from "../../common/words.ts";
import type { File } from "../../formats/files/file.ts";
import type { Project, ProjectOptions } from "../../formats/marxan/project.ts";
import { badValue, type Ids, leadingNumber, QUANTITY } from "../../formats/marxan/tables.ts";
import { anyOf, findColumns, onlyColumn } from "../../formats/table/columns.ts";
import { MARXAN } from "../../formats/table/dialect.ts";
import { type NumberSink, streamNumbers } from "../../formats/table/number_stream.ts";
import { openTable } from "../../formats/table/open_table.ts";
import { inFile, type Table, type Wanted } from "../../formats/table/table.ts";
import type { BoundaryFile, BoundaryTable } from "../../landscape/boundary_file.ts";

const KIND = "boundary file";
const ROLES = ["id1", "id2", "boundary"] as const;

const BY_POSITION: Wanted = {
  lacks: (header) => ROLES.slice(header.length),
  advice: "Marxan's boundary file has three columns: id1, id2 and boundary.",
  numbersAt: [0, 1, 2],
  dialect: MARXAN,
};

/** What a landscape keeps of a project's boundaries, the file that was read, and what to say now. */
export interface ProjectBoundaries {
  readonly boundaryFile: BoundaryFile | null;
  readonly file: File | null;
  readonly notes: readonly Note[];
}

/** A sweep does not need the boundaries, so a fault in them is an error only once they are asked for. */
export async function projectBoundaries(project: Project, units: Ids): Promise<ProjectBoundaries> {
  if (!project.openBoundaries) return { boundaryFile: null, file: null, notes: [] };
  try {
    refuseAsymmetry(project);
    const file = project.openBoundaries();
    const boundaryFile = await readBoundaries(file, units, project.options);
    const text = `The boundary file, ${boundaryFile.name}, counts only where a compact network is asked for.`;
    return { boundaryFile, file, notes: [info(KIND, text)] };
  } catch (error) {
    const fault = (error as Error).message;
    const text = `The boundary file, which only compact networks need, cannot be used: ${fault}`;
    return { boundaryFile: { fault }, file: null, notes: [info(KIND, text)] };
  }
}

function refuseAsymmetry({ settings, lines, parameterFile }: Project): void {
  const key = "ASYMMETRICCONNECTIVITY";
  if (!leadingNumber(settings.get(key) ?? "")) return;
  const line = lines.findLastIndex((text) => text.trim().toUpperCase().startsWith(key)) + 1;
  throw new RangeError(
    `${parameterFile!.name}, line ${line}: asymmetric connectivity (${key}) is not supported. ` +
      "Give a file with one value for each pair of units, and remove that line.",
  );
}

/** The columns go by name if the header names all three, and else by position, as in Marxan. */
function positionsIn(table: Table): number[] {
  const named = ROLES.flatMap((role) =>
    onlyColumn(table, role, findColumns(table.header, [anyOf(role)])) ?? []
  );
  if (named.length === ROLES.length) return named;
  // R writes its row names under an empty header.
  const first = table.header[0] === "" && table.header.length > ROLES.length ? 1 : 0;
  return ROLES.map((_, at) => first + at);
}

async function readBoundaries(file: File, units: Ids, options: ProjectOptions): Promise<BoundaryTable> {
  const table = await openTable(file, BY_POSITION, options);
  const columns = { roles: ROLES, positions: positionsIn(table) };
  const { sink, notes } = await streamNumbers(table, columns, options, () => new Rows(table.name, units));
  if (sink.count === 0) throw new RangeError(`${table.name} has a header but no rows.`);
  const name = basename(table.name);
  const { outer, ones, others, lengths } = sink;
  return { name, outer, ones, others, lengths, notes: [...inFile(name, notes), ...sink.notes()] };
}

/** Rows of a unit with itself are outer lengths, and add up. Of the rows for a pair, the first counts. */
class Rows implements NumberSink {
  count = 0;
  readonly outer: number[];
  readonly ones: number[] = [];
  readonly others: number[] = [];
  readonly lengths: number[] = [];
  readonly #firstLengths = new Map<number, number>();
  #repeats = 0;
  #firstRepeat = 0;
  #repeatsDiffer = false;

  constructor(private readonly name: string, private readonly units: Ids) {
    this.outer = new Array<number>(units.rows.size).fill(0);
  }

  add([id1 = null, id2 = null, length = null]: readonly (number | null)[], line: number): void {
    this.count++;
    const first = this.#unitOf("id1", id1, line);
    const second = this.#unitOf("id2", id2, line);
    if (length === null || !isQuantity(length)) throw badValue(this.name, line, "boundary", length, QUANTITY);
    if (first === second) this.outer[first]! += length;
    else this.#addPair(Math.min(first, second), Math.max(first, second), length, line);
  }

  #unitOf(role: string, id: number | null, line: number): number {
    const unit = this.units.rows.get(id!);
    if (unit === undefined) throw badValue(this.name, line, role, id, `an id in ${this.units.name}`);
    return unit;
  }

  #addPair(one: number, other: number, length: number, line: number): void {
    const pair = one * this.outer.length + other;
    const earlier = this.#firstLengths.get(pair);
    if (earlier !== undefined) {
      this.#repeats++;
      this.#firstRepeat ||= line;
      this.#repeatsDiffer ||= earlier !== length;
      return;
    }
    this.#firstLengths.set(pair, length);
    if (length === 0) return;
    this.ones.push(one);
    this.others.push(other);
    this.lengths.push(length);
  }

  notes(): Note[] {
    if (this.#repeats === 0) return [];
    const text =
      `${basename(this.name)} repeats a pair of units in ${countOf(this.#repeats, "row")}, first at ` +
      `line ${this.#firstRepeat}. The first length of each pair was kept, as Marxan does.`;
    if (!this.#repeatsDiffer) return [info("repeated boundaries", text)];
    return [warning("repeated boundaries", `${text} Some of the later lengths differ from it.`)];
  }
}
