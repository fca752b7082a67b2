<script setup lang="ts">
import { watch } from 'vue'
import type { JobStatus } from '../../src-main/service/runtime/messages.ts'
import { attempt, call } from '../api/index.ts'
import { useJobs } from '../stores/jobs.ts'
import UiButton from './UiButton.vue'
import UiProgress from './UiProgress.vue'

const { job, inRail } = defineProps<{ job: JobStatus; inRail?: boolean }>()

const { onScreen } = useJobs()
watch(
  () => job.id,
  (id, _, onCleanup) => {
    if (inRail) return
    onScreen.add(id)
    onCleanup(() => onScreen.delete(id))
  },
  { immediate: true },
)

function end(how: 'job.stop' | 'job.cancel'): void {
  void attempt(() => call(how, { id: job.id }))
}
</script>

<template>
  <div class="job" :class="{ stacked: inRail }" role="group" :aria-label="job.label">
    <div class="stack grow state">
      <p class="words">
        <strong class="truncate">{{ job.label }}</strong>
        <span class="small muted numeric truncate" :title="job.detail">{{ job.detail }}</span>
      </p>
      <UiProgress :fraction="job.fraction" :label="job.label" />
    </div>
    <div class="row">
      <UiButton
        v-if="job.stoppable"
        size="small"
        title="Stop now and keep the best so far"
        @click="end('job.stop')"
      >
        Stop
      </UiButton>
      <UiButton size="small" variant="ghost" @click="end('job.cancel')">Cancel</UiButton>
    </div>
  </div>
</template>

<style scoped>
.job {
  display: flex;
  align-items: center;
  gap: var(--space-4);
}
.state {
  gap: 6px;
}
.words {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  column-gap: var(--space-3);
}
strong {
  font-weight: 500;
}
.stacked,
.stacked .words {
  flex-direction: column;
  align-items: stretch;
}
.stacked .truncate {
  white-space: normal;
}
.stacked {
  gap: var(--space-2);
  font-size: var(--text-sm);
}
</style>
