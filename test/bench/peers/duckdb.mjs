// Groups a Zeek conn log by flow, with the times and counts that an import keeps, and prints how many there are.
import { DuckDBInstance } from '@duckdb/node-api'

const connection = await (await DuckDBInstance.create()).connect()
const result = await connection.runAndReadAll(
  `SELECT column02, column04, column06, column05, min(column00), max(column00), count(*), sum(column17 + column19)
   FROM read_csv($path, delim = '\t', header = false, skip = 4, quote = '') GROUP BY ALL`,
  { path: process.argv[2] },
)
console.log(result.currentRowCount)
