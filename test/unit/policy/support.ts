// A project with a plan of given chokepoints, and its policy.
import { readFileSync } from 'node:fs'
import type { InputOf } from '../../../src-main/service/api.ts'
import type { PolicyFormat } from '../../../src-main/service/policy/api.ts'
import { projectWith } from '../../support/service.ts'
import { connLog } from '../report/office.ts'

export type Project = Awaited<ReturnType<typeof projectWith>>

export async function policyIn(project: Project, chokepoints: string[]) {
  const { call, write, path } = project
  const list = write('chokepoints.txt', `${chokepoints.join('\n')}\n`)
  const { id: planId } = await call('plan.fromFile', { path: list })
  return {
    ...project,
    planId,
    view: () => call('policy.get', { planId }),
    replay: (of: 'stored' | 'newer' | 'denied' = 'stored') => call('policy.replay', { planId, of }),
    decide: (decision: InputOf<'policy.decide'>['decision']) =>
      call('policy.decide', { planId, decision }),
    exported: async (format: PolicyFormat, enforce = false) => {
      await call('policy.export', { planId, format, enforce, path: path('rules.txt') })
      return readFileSync(path('rules.txt'), 'utf8')
    },
  }
}

/** Each of `flows` is "client server protocol port". */
export async function policyFor(
  flows: string[],
  chokepoints: string[],
  prepare?: (project: Project) => unknown,
) {
  const project = await projectWith({ 'conn.log': connLog(flows) })
  await prepare?.(project)
  return policyIn(project, chokepoints)
}

export const tcp = (port: number) => ({ protocol: 'tcp', from: port, to: port }) as const
