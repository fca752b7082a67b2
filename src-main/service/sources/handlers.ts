import { Refusal } from '../../common/refusal.ts'
import { removeEntry } from '../../project/entry.ts'
import type { sourcesApi } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { importCaptures } from './importing.ts'
import { listCaptureFiles } from './read-captures.ts'

export const sourcesHandlers: Handlers<typeof sourcesApi> = {
  'sources.list': (_, { workspace }) => workspace.sources(),

  'sources.files': ({ paths }) => listCaptureFiles(paths),

  'sources.import': (input, { workspace, jobs }) =>
    jobs.run({ operation: 'sources.import', label: 'Importing' }, (run) =>
      importCaptures(workspace, input, run),
    ),

  'sources.remove': ({ id }, { workspace }) => {
    const key = String(id)
    const source = workspace.documents('source').get(key)
    if (!source) throw new Refusal('invalid', 'That source is no longer in the project.')
    // A mapping goes with the last source that it read, so that a wrong one can be made afresh.
    const { signature } = source
    const alike = [...workspace.documents('source').values()].filter(
      (it) => it.signature === signature,
    )
    workspace.edit(`Remove ${source.receipt.name}`, () => [
      removeEntry('source', key),
      removeEntry('flows', key),
      ...(signature && alike.length === 1 ? [removeEntry('mapping', signature)] : []),
    ])
    return null
  },
}
