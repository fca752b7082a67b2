<script setup lang="ts">
import { computed, ref } from 'vue'
import { describeStops } from '../../../src-main/common/aims.ts'
import type {
  ComparisonView,
  Method,
  MethodResult,
  PlacementRef,
} from '../../../src-main/service/placements/api.ts'
import { call, useAction } from '../../api/index.ts'
import {
  JobProgress,
  PlotChart,
  UiBadge,
  UiButton,
  UiCard,
  UiNotice,
  UiSpinner,
} from '../../components/index.ts'
import { counted, formatDuration, formatNumber } from '../../format.ts'
import MapPair from '../../map/MapPair.vue'
import { useJobs, useNavigation, useProject, useSelection } from '../../stores/index.ts'
import ScanNotice from '../../studies/ScanNotice.vue'
import { methodColour } from '../../styles/palette.ts'
import { curveChart, pointsOf } from './curve-chart.ts'
import FiguresCard from './FiguresCard.vue'

const { comparison } = defineProps<{ comparison: ComparisonView }>()
const emit = defineEmits<{ again: [] }>()

const [jobs, navigation, project, selection] = [
  useJobs(),
  useNavigation(),
  useProject(),
  useSelection(),
]
const job = computed(() => jobs.of('compare.run'))
const resultOf = (method: string | null): MethodResult | undefined =>
  comparison.results.find((result) => result.method === method)
const done = computed(() => comparison.results.filter(({ state }) => state === 'done'))
const running = computed(() => done.value.length < comparison.results.length)
const leader = computed(() => resultOf(comparison.leader))

const rows = computed(() =>
  comparison.results.map(({ method, label, figures }) => ({
    key: method,
    label,
    figures,
    colour: methodColour(method),
    leading: method === comparison.leader,
  })),
)
const scale = computed(() => ({
  aim: 'largestCluster' as const,
  stops: pointsOf(comparison.stops, 'largestCluster'),
  unit: project.costUnit,
}))
const chart = computed(() => {
  const series = comparison.results.map(({ method, label, curve, live }) => ({
    label,
    colour: methodColour(method),
    points: pointsOf(live ? [live] : curve, 'largestCluster'),
    leading: method === comparison.leader,
  }))
  return curveChart(series, scale.value)
})

// Until the operator chooses, the maps show the leader beside the best method that does worse.
const chosen = ref<{ left?: Method; right?: Method }>({})
const sizeOf = (result?: MethodResult): number => result?.figures?.largestCluster ?? Infinity
const finished = (method?: Method): MethodResult | undefined =>
  done.value.find((result) => result.method === method)
const left = computed(() => (finished(chosen.value.left) ?? leader.value)?.method)
const right = computed(() => {
  const others = done.value
    .filter(({ method }) => method !== left.value)
    .sort((a, b) => sizeOf(a) - sizeOf(b))
  const worse = others.find((result) => sizeOf(result) > sizeOf(leader.value))
  return (finished(chosen.value.right) ?? worse ?? others.at(0))?.method ?? left.value
})
const options = computed(() => done.value.map(({ method, label }) => ({ value: method, label })))
const placementOf = (method: Method): PlacementRef => ({ kind: 'method', method })

const adopt = useAction(async (method: Method) => {
  selection.planId = (await call('plan.adopt', { method })).id
  navigation.go('plan')
})
const cannotAdopt = computed(() => comparison.stale || project.readOnly || adopt.pending)

function describePending(result: MethodResult | undefined): string {
  if (result?.live) return `${counted(result.live.largestCluster, 'host')} so far`
  return result?.state === 'running' ? 'Running' : 'Waiting'
}
</script>

<template>
  <UiNotice v-if="comparison.stale" tone="warn">
    The network has changed since this comparison. It still shows the network it was run on.
    <template #actions>
      <UiButton size="small" :disabled="running || project.readOnly" @click="emit('again')"
        >Compare again</UiButton
      >
    </template>
  </UiNotice>

  <div class="row lead">
    <JobProgress v-if="job" class="grow" :job />
    <template v-else-if="!running && leader?.verdict">
      <div class="grow">
        <h2>{{ leader.verdict.headline }}</h2>
        <p class="muted">{{ leader.verdict.support.join(' ') }}</p>
        <p class="small muted">
          {{ leader.label }}, at a budget of {{ formatNumber(comparison.budget) }}.
          {{ leader.verdict.optimal ? '' : leader.verdict.bound }}
          {{ leader.verdict.advice ? '' : describeStops(scale.stops, scale) }}
        </p>
      </div>
      <UiBadge v-if="leader.verdict.optimal" tone="good" :title="leader.verdict.bound"
        >Proven optimal</UiBadge
      >
      <UiButton variant="primary" :disabled="cannotAdopt" @click="adopt.run(leader.method)">
        Make this the plan
      </UiButton>
    </template>
  </div>
  <UiNotice v-if="!running && leader?.verdict?.advice" tone="warn">{{
    leader.verdict.advice
  }}</UiNotice>

  <div class="overview">
    <UiCard class="curve">
      <PlotChart
        v-if="done.length > 0"
        height="fill"
        label="Largest cluster against budget, with a line for each method"
        :options="chart"
      />
    </UiCard>
    <FiguresCard heading="Method" :rows>
      <template #extra-heading>Time</template>
      <template #extra="{ row }">{{
        formatDuration(resultOf(row.key)?.elapsedSeconds ?? 0)
      }}</template>
      <template #pending="{ row }">
        <span class="row pending">
          <UiSpinner v-if="resultOf(row.key)?.state === 'running'" />
          {{ describePending(resultOf(row.key)) }}
        </span>
      </template>
    </FiguresCard>
  </div>

  <MapPair
    v-if="left && right"
    v-slot="{ value }"
    :left
    :right
    :options
    :placement-of="placementOf"
    @update:left="chosen = { left: $event, right }"
    @update:right="chosen = { left, right: $event }"
  >
    <UiButton :disabled="cannotAdopt" @click="adopt.run(value)">Use as plan</UiButton>
  </MapPair>
  <ScanNotice />
</template>

<style scoped>
.lead {
  gap: var(--space-3);
  min-height: 41px;
}
h2 {
  font-size: var(--text-lg);
}
.overview {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(490px, 1fr);
  gap: var(--space-4);
  min-height: 240px;
}
.curve > :deep(.body) {
  padding: var(--space-3) var(--space-3) var(--space-2);
}
.pending {
  justify-content: flex-end;
}
</style>
