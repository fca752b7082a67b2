// Saves large changes until it is killed. Each stamps one name on a source and on 50 inventory rows.
import { emptyTable } from '../../../src-main/capture/flow-table.ts'
import { putDocument } from '../../../src-main/project/entry.ts'
import { encodeFlows } from '../../../src-main/project/flow-encoding.ts'
import { ProjectFile } from '../../../src-main/project/project-file.ts'
import { putFlows } from '../../../src-main/project/stored-flows.ts'

const file = ProjectFile.open(process.argv[2])

for (let step = 0; ; step++) {
  const name = `${process.pid}/${step}`
  const count = 20_000 + step
  const flows = { ...emptyTable(count), endpoints: ['a', 'b'] }
  flows.bytes.set(flows.bytes.map(() => Math.random() * 2 ** 50))
  const receipt = {
    name,
    format: 'test',
    sha256: '0'.repeat(64),
    bytes: 0,
    first: null,
    last: null,
    read: count,
    kept: count,
    skipped: {},
    flows: count,
    warnings: [],
    caveats: [],
  }
  file.change(() => [
    putDocument('source', '1', { id: 1, importedAt: 0, receipt }),
    putFlows(1, encodeFlows(flows)),
    ...Array.from({ length: 50 }, (_, at) =>
      putDocument('inventory', `host${at}`, { host: `host${at}`, owner: name }),
    ),
  ])
  if (step === 0) console.log('writing')
}
