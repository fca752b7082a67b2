import { defineStore } from 'pinia'
import { computed } from 'vue'
import { priced } from '../../src-main/common/wording.ts'
import type { ProjectSummary } from '../../src-main/service/project/api.ts'
import { attempt, call, desktop, useQuery } from '../api/index.ts'
import { useNavigation } from './navigation.ts'
import { useToasts } from './toasts.ts'

export const useProject = defineStore('project', () => {
  const navigation = useNavigation()
  const toasts = useToasts()
  const query = useQuery('project.summary', {}, ['project'])

  /** Null if no project is open, and undefined until that is known. */
  const summary = computed(() => query.data)
  const error = computed(() => query.error)
  const readOnly = computed(() => query.data?.readOnly ?? false)
  const costUnit = computed(() => query.data?.costUnit ?? '')

  /** `priced`, in this project's unit. */
  function price(cost: number, brief = false): string {
    return priced(cost, costUnit.value, brief)
  }

  /** Lands on the furthest step that the project has reached. Gives whether it opened. */
  async function enter(open: () => Promise<ProjectSummary | null>): Promise<boolean> {
    const opened = await attempt(open)
    if (!opened) return false
    toasts.clear()
    navigation.networkTab = 'hosts'
    navigation.go(opened.plans > 0 ? 'plan' : opened.sources > 0 ? 'network' : 'sources')
    query.data = opened
    return true
  }

  function create(): Promise<boolean> {
    return enter(async () => {
      const path = await desktop('chooseSavePath', 'project', 'New project')
      return path === null ? null : call('project.create', { path })
    })
  }

  /** In the operator's Chokepoint folder, without a dialog. */
  function createNamed(name: string): Promise<boolean> {
    return enter(async () =>
      call('project.create', { path: await desktop('freshProjectPath', name) }),
    )
  }

  function openExample(): Promise<boolean> {
    return enter(async () =>
      call('project.createExample', { path: await desktop('freshProjectPath', 'Example company') }),
    )
  }

  /** Without a path, asks for one. */
  function open(known?: string): Promise<boolean> {
    return enter(async () => {
      const path = known ?? (await desktop('chooseFiles', 'project')).at(0)
      return path === undefined ? null : call('project.open', { path })
    })
  }

  async function saveAs(): Promise<void> {
    await attempt(async () => {
      const path = await desktop('chooseSavePath', 'project', `${summary.value?.name} copy`)
      if (path === null) return
      const { name } = await call('project.saveAs', { path })
      toasts.show(`Saved as ${name}. You are now working in the copy.`, { tone: 'good' })
    })
  }

  async function close(): Promise<void> {
    await attempt(() => call('project.close', {}))
  }

  async function travel(direction: 'undo' | 'redo'): Promise<void> {
    const label = await attempt(() => call(`history.${direction}`, {}))
    if (label) toasts.show(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`)
  }

  return {
    summary,
    error,
    readOnly,
    costUnit,
    price,
    reload: query.reload,
    create,
    createNamed,
    openExample,
    open,
    saveAs,
    close,
    travel,
  }
})
