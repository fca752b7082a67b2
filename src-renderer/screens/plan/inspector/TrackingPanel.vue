<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef } from 'vue'
import type { PlanRow, PlanView, Progress } from '../../../../src-main/service/plans/api.ts'
import { UiInput, UiSegmented } from '../../../components/index.ts'
import { PROGRESS } from '../progress.ts'
import { usePlan } from '../use-plan.ts'

const { plan, row } = defineProps<{ plan: PlanView; row: PlanRow }>()
const { run, locked } = usePlan()

// Leaving by a shortcut takes no focus away, and the note would go unsaved.
const note = useTemplateRef('note')
onBeforeUnmount(() => note.value?.$el.blur())

const options = (Object.keys(PROGRESS) as Progress[]).map((value) => ({
  value,
  label: PROGRESS[value].label,
}))

function track(change: { progress: Progress } | { note: string }): void {
  void run('plan.track', { id: plan.id, host: row.host, ...change })
}
</script>

<template>
  <UiSegmented
    label="Progress"
    :model-value="row.progress"
    :options
    :disabled="locked"
    @update:model-value="track({ progress: $event })"
  />
  <UiInput
    ref="note"
    lazy
    aria-label="Note"
    placeholder="A ticket, a date, who to ask. It is saved as you leave the box."
    maxlength="20000"
    :rows="4"
    :model-value="row.note"
    :disabled="locked"
    @update:model-value="track({ note: $event })"
  />
</template>
