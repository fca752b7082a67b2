import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useProject, useSelection } from '../../stores/index.ts'

export type WatchTab = 'drift' | 'rotation'

/** `newer` means those that the plan was not made on. A number is one source's id. */
export type SourceChoice = 'all' | 'newer' | number

/** What the operator has chosen to watch, kept while they visit other screens. */
export const useWatch = defineStore('watch', () => {
  const project = useProject()
  const selection = useSelection()
  const tab = ref<WatchTab>('drift')
  const sources = ref<SourceChoice>('all')
  /** YYYY-MM-DD, or empty. */
  const from = ref('')
  const to = ref('')
  /** The hosts that the operator has picked to harden, from the findings. */
  const picked = ref<string[]>([])

  watch(
    () => selection.planId,
    () => (picked.value = []),
  )
  watch(
    () => project.summary?.path,
    () => {
      sources.value = 'all'
      from.value = to.value = ''
    },
  )

  return { tab, sources, from, to, picked }
})
