<script setup lang="ts">
import { computed } from 'vue'
import type { PlanSummary } from '../../../src-main/service/plans/api.ts'
import type { Watched } from '../../../src-main/service/watch/api.ts'
import { useQuery } from '../../api/index.ts'
import { QueryState, UiField, UiInput, UiSelect, type Option } from '../../components/index.ts'
import { counted } from '../../format.ts'
import ChangeTables from './ChangeTables.vue'
import DriftSummary from './DriftSummary.vue'
import RepairCard from './RepairCard.vue'
import { useWatch, type SourceChoice } from './store.ts'
import TargetControl from './TargetControl.vue'

/** Older ones are reached by a time window. */
const MOST_SOURCES_OFFERED = 50

const { plan } = defineProps<{ plan: PlanSummary }>()

const watching = useWatch()
const view = useQuery('plan.get', { id: plan.id }, ['plans'])
const sources = useQuery('sources.list', {}, ['sources'])

const newer = computed(() => {
  const planned = new Set(view.data?.sources.map(({ sha256 }) => sha256))
  return view.data ? (sources.data ?? []).filter(({ receipt }) => !planned.has(receipt.sha256)) : []
})

const sourceOptions = computed((): Option<SourceChoice>[] => [
  { value: 'all', label: 'All sources' },
  ...(newer.value.length > 0
    ? [{ value: 'newer' as const, label: `${counted(newer.value.length, 'source')} added since` }]
    : []),
  ...(sources.data ?? [])
    .slice(-MOST_SOURCES_OFFERED)
    .map(({ id, receipt }) => ({ value: id, label: receipt.name })),
])

/** A choice that this plan or project no longer offers falls back to all sources. */
const chosen = computed({
  get: () =>
    sourceOptions.value.find(({ value }) => value === watching.sources)?.value ?? ('all' as const),
  set: (choice) => (watching.sources = choice),
})

function instant(date: string, time: string): number | null {
  const parsed = Date.parse(`${date}T${time}Z`)
  return parsed >= 0 ? parsed : null
}

const watched = computed((): Watched => {
  const window = { from: instant(watching.from, '00:00'), to: instant(watching.to, '23:59:59.999') }
  const ids = chosen.value === 'newer' ? newer.value.map(({ id }) => id) : [Number(chosen.value)]
  return {
    sources: chosen.value === 'all' ? null : ids,
    window: window.from === null && window.to === null ? null : window,
  }
})

const request = computed(() => ({
  planId: plan.id,
  watched: watched.value,
}))
const drift = useQuery('watch.drift', request, ['plans'])
</script>

<template>
  <div class="stack drift grow">
    <div class="row wrap controls">
      <UiField label="Traffic" inline>
        <UiSelect v-model="chosen" class="sources" :options="sourceOptions" />
      </UiField>
      <UiField label="From (UTC)" inline
        ><UiInput v-model="watching.from" type="date" lazy
      /></UiField>
      <UiField label="To" inline><UiInput v-model="watching.to" type="date" lazy /></UiField>
      <TargetControl v-if="view.data" :plan="view.data" :value="drift.data?.now.value" />
    </div>

    <QueryState v-slot="{ data }" :query="drift" waiting="Scoring the plan…">
      <DriftSummary :drift="data" :request />
      <div class="details grow" :aria-busy="drift.loading">
        <ChangeTables :drift="data" :request :history="view.data?.history ?? []" />
        <RepairCard :drift="data" :request />
      </div>
    </QueryState>
  </div>
</template>

<style scoped>
.drift {
  min-height: 0;
}
.controls {
  gap: var(--space-2) var(--space-4);
}
.sources {
  max-width: 190px;
}
.details {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 320px;
  gap: var(--space-3);
  min-height: 0;
}
</style>
