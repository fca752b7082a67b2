<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef } from 'vue'
import type {
  ChokepointDetail,
  PlanRow,
  PlanView,
  Progress,
} from '../../../../src-main/service/plans/api.ts'
import type { Query } from '../../../api/index.ts'
import { UiField, UiInput, UiSegmented } from '../../../components/index.ts'
import { PROGRESS } from '../progress.ts'
import { usePlan } from '../use-plan.ts'
import HostSubstitute from './HostSubstitute.vue'

const { plan, row } = defineProps<{
  plan: PlanView
  row: PlanRow
  detail: Query<ChokepointDetail>
}>()
const { run, locked } = usePlan()

// Leaving by a shortcut takes no focus away, and the note would go unsaved.
const note = useTemplateRef('note')
onBeforeUnmount(() => note.value?.$el.blur())

const options = (Object.keys(PROGRESS) as Progress[]).map((value) => ({
  value,
  label: PROGRESS[value].label,
}))

function track(change: { progress: Progress } | { note: string } | { due: string | null }): void {
  void run('plan.track', { id: plan.id, host: row.host, ...change })
}
</script>

<template>
  <div class="row">
    <UiSegmented
      label="Progress"
      :model-value="row.progress"
      :options
      :disabled="locked"
      @update:model-value="track({ progress: $event })"
    />
    <UiField label="Due" inline class="due">
      <UiInput
        lazy
        type="date"
        max="9999-12-31"
        title="Clear it to follow the phase's date"
        :model-value="row.due ?? ''"
        :disabled="locked"
        @update:model-value="track({ due: $event || null })"
      />
    </UiField>
  </div>
  <dl v-if="row.progress === 'blocked'" class="facts">
    <HostSubstitute :plan :host="row.host" :detail />
  </dl>
  <UiInput
    ref="note"
    lazy
    aria-label="Note"
    placeholder="A ticket, or who to ask. Progress and notes show in every plan."
    maxlength="20000"
    :rows="row.progress === 'blocked' ? 2 : 4"
    :model-value="row.note"
    :disabled="locked"
    @update:model-value="track({ note: $event })"
  />
</template>

<style scoped>
.due {
  margin-left: auto;
}
</style>
