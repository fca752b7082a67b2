import { defineStore } from 'pinia'
import { computed, reactive, shallowRef } from 'vue'
import type { OperationName } from '../../src-main/service/api.ts'
import type { JobStatus } from '../../src-main/service/runtime/messages.ts'
import { attempt, call, onEvent } from '../api/index.ts'

export const useJobs = defineStore('jobs', () => {
  const all = shallowRef<JobStatus[]>([])
  /** The ids of jobs whose progress a screen is showing. The rail shows the rest. */
  const onScreen = reactive(new Set<number>())
  const offScreen = computed(() => all.value.filter(({ id }) => !onScreen.has(id)))

  onEvent((event) => {
    if (event.type === 'jobs') all.value = event.jobs
    if (event.type === 'serviceRestarted') all.value = []
  })
  void attempt(async () => (all.value = await call('job.list', {})))

  /** The running job of any of these operations. */
  function of(...operations: OperationName[]): JobStatus | undefined {
    return all.value.find((job) => operations.some((name) => name === job.operation))
  }

  return { onScreen, offScreen, of }
})
