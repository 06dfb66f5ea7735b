import type { DuckDBConnection } from "@duckdb/node-api";
import type { ResultFile } from "../file/locate.ts";
import type { CheckedDatabase } from "../file/open-database.ts";
import type { Care } from "../folder/check-parts.ts";
import { listEmptyParts, PartChooser } from "../folder/choose-parts.ts";
import { layOverCurrentViews } from "../schema/overlay.ts";
import type { Focus } from "../types.ts";

/** Results that are open for reading. Its connections have this release's views, whichever release wrote them. */
export class ReadSession {
  private readonly idle: DuckDBConnection[] = [];
  private readonly busy = new Set<DuckDBConnection>();
  private readonly parts?: PartChooser;

  constructor(
    readonly file: ResultFile,
    private readonly database: CheckedDatabase,
    private readonly end: () => void,
    care: Care,
  ) {
    if (file.folder) this.parts = new PartChooser(file.name, file.folder, care);
  }

  async connect(): Promise<DuckDBConnection> {
    const connection = this.idle.pop() ?? (await this.open());
    this.busy.add(connection);
    return connection;
  }

  /** A connection whose query has ended is kept, because making the views again would take longer than most queries. */
  release(connection: DuckDBConnection, isIdle: boolean): void {
    if (!this.busy.delete(connection)) return;
    if (isIdle) this.idle.push(connection);
    else connection.closeSync();
  }

  /** Must come before any SQL that reads results. It throws if a part of a folder is missing or damaged. */
  async chooseParts(connection: DuckDBConnection, sql: string, focus?: Focus): Promise<void> {
    await this.parts?.choose(connection, sql, focus);
  }

  /** Throws if the results were written meanwhile, since what was read may then be wrong. */
  close(): void {
    for (const connection of [...this.idle.splice(0), ...this.busy]) connection.closeSync();
    this.busy.clear();
    this.database.close();
    this.end();
  }

  private async open(): Promise<DuckDBConnection> {
    const connection = await this.database.instance.connect();
    if (this.database.isCurrent) return connection;
    const { folder } = this.file;
    if (folder) for (const sql of listEmptyParts(folder)) await connection.run(sql);
    await layOverCurrentViews(connection);
    return connection;
  }
}
