import Database from 'better-sqlite3'

/** "CHKP", in the header of every project. */
export const APPLICATION_ID = 0x43484b50

export type Migration = (database: Database.Database) => void

/**
 * Step i takes a project from format i to format i + 1. A released step never changes, not even in
 * its white space: a project's schema is checked against what these steps make.
 */
export const MIGRATIONS: readonly Migration[] = [
  (database) =>
    database.exec(`
      CREATE TABLE documents (
        kind TEXT NOT NULL,
        key TEXT NOT NULL,
        body TEXT NOT NULL,
        PRIMARY KEY (kind, key)
      ) STRICT;
      CREATE TABLE arrays (
        kind TEXT NOT NULL,
        key TEXT NOT NULL,
        name TEXT NOT NULL,
        crc32 INTEGER NOT NULL,
        data BLOB NOT NULL,
        PRIMARY KEY (kind, key, name)
      ) STRICT;
    `),
  // Flows keep their hours from here on. Older ones stay as they are, and their sources say so.
  (database) =>
    database.exec(`
      UPDATE documents SET body = json_set(body, '$.receipt.withoutHours', json('true'))
      WHERE kind = 'source' AND json_valid(body)
    `),
]

export function formatOf(database: Database.Database): number {
  return database.pragma('user_version', { simple: true }) as number
}

/** Applies the missing steps as one transaction: a failure leaves the old format whole. */
export function migrate(database: Database.Database, migrations: readonly Migration[]): void {
  const apply = database.transaction(() => {
    for (const step of migrations.slice(formatOf(database))) step(database)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${migrations.length}`)
  })
  apply.immediate()
}

function schemaOf(database: Database.Database): string {
  const query = 'SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY name'
  return JSON.stringify(database.prepare(query).all())
}

/** False if the file holds anything that its format does not, such as a trigger or a view. */
export function hasExpectedSchema(
  database: Database.Database,
  migrations: readonly Migration[],
): boolean {
  const model = new Database(':memory:')
  try {
    migrate(model, migrations.slice(0, formatOf(database)))
    return schemaOf(model) === schemaOf(database)
  } finally {
    model.close()
  }
}
