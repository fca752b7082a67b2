import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useSelection } from '../../stores/index.ts'

export type Step = 'draft' | 'replay' | 'log' | 'enforce'
export type ReplayList = 'blocked' | 'decisions' | 'budgets'

/** Where the operator is, kept while they visit other screens. */
export const useEnforce = defineStore('enforce', () => {
  const selection = useSelection()
  const step = ref<Step>('draft')
  const list = ref<ReplayList>('blocked')

  function showReplay(wanted: ReplayList = 'blocked'): void {
    step.value = 'replay'
    list.value = wanted
  }

  watch(
    () => selection.planId,
    () => (list.value = 'blocked'),
  )

  return { step, list, showReplay }
})
