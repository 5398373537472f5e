/** The occurrences in a Darwin Core archive, joined to the events or taxa that they belong to. */
import { basename } from "node:path";
import { checkLimit } from "../../common/limits.ts";
import { type Note, warning } from "../../common/notes.ts";
import { countOf, quote } from "../../common/words.ts";
import type { File } from "../files/file.ts";
import { inFile, type Table, tableNote, type TableOptions, type Wanted } from "../table/table.ts";
import { type Member, membersOf } from "./archive_meta.ts";

const OF_OCCURRENCES = /^(Occurrence|SimpleDarwinRecord)$/i;

/** The terms that make up a place. They are taken together, from the nearest row that has coordinates. */
const OF_PLACE = /^(decimalL(at|ong)itude|coordinate(UncertaintyInMeters|Precision))$/i;

/** Parts a core row's values while it is held as one string, which takes far less memory than a list. */
const SEPARATOR = "\x1f";

/** Opens the archive's occurrences. `metaPath` is where its meta.xml lies among `files`. */
export async function openDarwinCore(
  files: ReadonlyMap<string, File>,
  metaPath: string,
  wanted: Wanted,
  options: TableOptions,
): Promise<Table> {
  const { name } = files.get(metaPath)!;
  const members = await membersOf(files, metaPath);
  const core = members.find(({ isCore }) => isCore);
  const occurrences = members.find(({ rowType }) => OF_OCCURRENCES.test(rowType)) ?? core;
  if (!occurrences) throw new SyntaxError(`${name} lists no table of occurrences. Download it again.`);
  const joins = core !== occurrences && core?.link !== undefined && occurrences.link !== undefined;
  const added = joins ? core.header.filter((term) => term !== "" && !occurrences.header.includes(term)) : [];
  const header = [...occurrences.header, ...added];
  const lacking = wanted.lacks(header);
  if (lacking.length > 0) {
    throw new SyntaxError(
      `${name}: the archive's ${occurrences.rowType} table has no ${lacking.join(" or ")}. Name the ` +
        'columns with the options, as in { latitude: "verbatimLatitude" }, or export the occurrences with ' +
        "their coordinates.",
    );
  }
  const table = await occurrences.open(wanted, options);
  if (!joins) return table;
  return joined(table, occurrences.link!, header, core, await core.open(wanted, options));
}

/** Each row of an extension, with its gaps filled from its row of the core. */
function joined(
  table: Table,
  link: number,
  header: readonly string[],
  core: Member,
  coreTable: Table,
): Table {
  const inCore = header.map((term) => term === "" ? -1 : core.header.indexOf(term));
  const ofPlace = header.map((term) => OF_PLACE.test(term));
  const latitude = header.indexOf("decimalLatitude");
  return {
    ...table,
    get name(): string {
      return table.name;
    },
    header,
    async read(visit) {
      const { rows, notes } = await coreRows(core, coreTable);
      let orphans = 0;
      let firstOrphan = "";
      const own = await table.read((fields, line) => {
        const id = fields[link]?.trim() ?? "";
        const parent = rows(id);
        if (!parent && orphans++ === 0) firstOrphan = `${quote(id)} at line ${line}`;
        const hasPlace = Boolean(fields[latitude]?.trim());
        const valueAt = (at: number): string =>
          fields[at]?.trim() || (hasPlace && ofPlace[at] ? "" : parent?.[inCore[at]!] ?? "");
        visit(header.map((_, at) => valueAt(at)), line);
      });
      const coreName = basename(coreTable.name);
      const lost = `${coreName} has no row for ${countOf(orphans, "occurrence")}, first ${firstOrphan}.`;
      return [
        tableNote(`Joined each occurrence to its ${core.rowType.toLowerCase()} in ${coreName}.`),
        ...orphans > 0 ? [warning("table", lost)] : [],
        ...own,
        ...inFile(coreName, notes),
      ];
    },
  };
}

/** Finds a row of the core by its id. An event with no place takes that of the nearest event above it. */
async function coreRows(
  { header, link }: Member,
  table: Table,
): Promise<{ rows: (id: string) => string[] | undefined; notes: Note[] }> {
  const byId = new Map<string, string>();
  const idOfEvent = new Map<string, string>();
  const [latitude, event, parentEvent] = ["decimalLatitude", "eventID", "parentEventID"]
    .map((term) => header.indexOf(term)) as [number, number, number];
  const notes = await table.read((fields, line) => {
    const id = structuredClone(fields[link!]?.trim() ?? "");
    const row = fields.map((field) => field.trim()).join(SEPARATOR);
    if (id === "") return;
    if (byId.has(id) && byId.get(id) !== row) {
      throw new RangeError(
        `${table.name}, line ${line}: the id ${quote(id)} is that of an earlier row too. Remove one.`,
      );
    }
    checkLimit("records", byId.set(id, row).size, table.name, "Download a smaller region.");
    const eventId = fields[event]?.trim();
    if (parentEvent >= 0 && eventId && eventId !== id) idOfEvent.set(structuredClone(eventId), id);
  });
  const rows = (id: string): string[] | undefined => {
    const row = byId.get(id)?.split(SEPARATOR);
    const seen = new Set<string>();
    let placed = row;
    while (placed && !placed[latitude] && placed[parentEvent] && !seen.has(placed[parentEvent])) {
      const above: string = placed[parentEvent];
      seen.add(above);
      placed = byId.get(idOfEvent.get(above) ?? above)?.split(SEPARATOR);
    }
    return row && placed && placed !== row
      ? header.map((term, at) => (OF_PLACE.test(term) ? placed : row)[at] ?? "")
      : row;
  };
  return { rows, notes };
}
