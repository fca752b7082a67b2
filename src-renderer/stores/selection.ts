import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { useQuery } from '../api/index.ts'
import { useProject } from './project.ts'

/** What the operator is looking at, which follows them from screen to screen. */
export const useSelection = defineStore('selection', () => {
  const project = useProject()
  const host = ref<string | null>(null)
  const chosenPlanId = ref<string | null>(null)

  const list = useQuery('plans.list', () => (project.summary ? {} : null), ['plans'])
  /** Oldest first. Undefined while they load. */
  const plans = computed(() => list.data)
  /** The chosen plan while it exists, or else the newest. */
  const plan = computed(
    () => list.data?.find(({ id }) => id === chosenPlanId.value) ?? list.data?.at(-1) ?? null,
  )
  const planId = computed({
    get: () => plan.value?.id ?? null,
    set: (id) => (chosenPlanId.value = id),
  })

  watch(
    () => project.summary?.path,
    () => {
      host.value = null
      chosenPlanId.value = null
      list.data = undefined
      void list.reload()
    },
  )

  return { host, plans, plan, planId }
})
