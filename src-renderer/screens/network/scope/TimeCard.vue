<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ScopeView } from '../../../../src-main/service/network/api.ts'
import { UiButton, UiCard, UiField, UiInput } from '../../../components/index.ts'
import { addToScope, changeScope, removeFromScope } from './change-scope.ts'
import { describeEffect, describeWindow } from './entries.ts'
import EntryList from './EntryList.vue'

const { view, first, last } = defineProps<{
  view: ScopeView
  first: number | null
  last: number | null
}>()

const toMinute = (time: number | null): string =>
  time === null ? '' : new Date(time).toISOString().slice(0, 16)
const fromText = ref(toMinute(first))
const toText = ref(toMinute(last))

/** Both minutes are included. An empty box leaves that end open. */
const span = computed(() => ({
  from: fromText.value ? Math.max(0, Date.parse(`${fromText.value}:00Z`)) : null,
  to: toText.value ? Math.max(0, Date.parse(`${toText.value}:59.999Z`)) : null,
}))

const entries = computed(() => {
  const { window, excludedWindows } = view.scope
  const kept = {
    text: `Only ${describeWindow(window)}`,
    effect: describeEffect(view.effects, 'window'),
    remove: () => changeScope('Keep every period', { window: { from: null, to: null } }),
  }
  const excluded = excludedWindows.map((excluded, index) => ({
    text: `Not ${describeWindow(excluded)}`,
    effect: describeEffect(view.effects, 'excludedWindows', index),
    remove: () => removeFromScope('excludedWindows', excluded),
  }))
  return window.from === null && window.to === null ? excluded : [kept, ...excluded]
})

function leaveOut(): void {
  const { from, to } = span.value
  if (from !== null && to !== null) void addToScope('excludedWindows', [{ from, to }])
}
</script>

<template>
  <UiCard
    title="Time"
    subtitle="Keep one period, or leave one out, such as a planned scan. Exact to the hour."
  >
    <EntryList label="Periods" :entries />
    <p v-if="first === null" class="muted">These sources carry no times.</p>
    <template v-else>
      <div class="row">
        <UiField class="grow" label="From (UTC)"
          ><UiInput v-model="fromText" type="datetime-local" max="9999-12-31T23:59"
        /></UiField>
        <UiField class="grow" label="To (UTC)"
          ><UiInput v-model="toText" type="datetime-local" max="9999-12-31T23:59"
        /></UiField>
      </div>
      <div class="row">
        <UiButton
          :disabled="!fromText && !toText"
          @click="changeScope(`Keep only ${describeWindow(span)}`, { window: span })"
          >Keep only this period</UiButton
        >
        <UiButton :disabled="!fromText || !toText" @click="leaveOut"
          >Leave this period out</UiButton
        >
      </div>
    </template>
  </UiCard>
</template>
