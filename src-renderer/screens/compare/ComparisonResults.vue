<script setup lang="ts">
import { computed, ref } from 'vue'
import { AIMS, describeStops } from '../../../src-main/common/aims.ts'
import { listed } from '../../../src-main/common/wording.ts'
import type {
  ComparisonView,
  Entrant,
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
import { formatDuration, formatNumber } from '../../format.ts'
import MapPair from '../../map/MapPair.vue'
import { useJobs, useNavigation, useProject, useSelection } from '../../stores/index.ts'
import ScanNotice from '../../studies/ScanNotice.vue'
import { methodColour } from '../../styles/palette.ts'
import { curveChart, pointsOf } from './curve-chart.ts'
import type { FigureColumn } from './figures.ts'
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
/** A proof speaks of the traffic seen, so it is no comfort where something else has to lead. */
const isProven = computed(() => {
  const verdict = leader.value?.verdict
  return verdict?.optimal && verdict.leads === 'seen' && !verdict.caution
})

const rows = computed(() =>
  comparison.results.map(({ method, label, figures, forecast }) => ({
    key: method,
    label,
    figures,
    forecast,
    colour: methodColour(method),
    leading: method === comparison.leader,
  })),
)
const jewelColumns = computed((): FigureColumn[] =>
  comparison.crownJewels > 0 && comparison.aim !== 'exposure'
    ? [
        {
          label: AIMS.exposure.label,
          term: 'exposure',
          text: (it) => formatNumber(it.exposure ?? 0),
        },
      ]
    : [],
)
const scale = computed(() => ({
  aim: comparison.aim,
  stops: pointsOf(comparison.stops, comparison.aim),
  unit: project.costUnit,
}))
const chart = computed(() => {
  const series = comparison.results.map(({ method, label, curve, live }) => ({
    label,
    colour: methodColour(method),
    points: pointsOf(live ? [live] : curve, comparison.aim),
    leading: method === comparison.leader,
  }))
  return curveChart(series, scale.value)
})

// Until the operator chooses, the maps show the leader beside the best method that does worse.
const chosen = ref<{ left?: Entrant; right?: Entrant }>({})
const sizeOf = (result?: MethodResult): number =>
  (comparison.aim === 'exposure' ? result?.forecast?.exposure : result?.forecast)?.typical ??
  Infinity
const finished = (method?: Entrant): MethodResult | undefined =>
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
const placementOf = (method: Entrant): PlacementRef => ({ kind: 'method', method })

const adopt = useAction(async (method: Entrant) => {
  selection.planId = (await call('plan.adopt', { method })).id
  navigation.go('plan')
})
const cannotAdopt = computed(() => comparison.stale || project.readOnly || adopt.pending)

function describeJewels({ exposedJewels }: MethodResult): string {
  if (comparison.crownJewels === 0) return ''
  if (exposedJewels.length === 0) return 'No other host reached a crown jewel on the traffic seen.'
  const jewels = exposedJewels.map((it) => `${it.name || it.host} (${formatNumber(it.exposure)})`)
  return `Crown jewels still reached: ${listed(jewels)}.`
}

function describePending(result: MethodResult | undefined): string {
  if (result?.live) return `${formatNumber(result.live[comparison.aim] ?? 0)} so far`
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

  <UiNotice v-else-if="comparison.unfinished.length > 0" tone="warn">
    This comparison was not finished. It lacks {{ listed(comparison.unfinished, Infinity) }}, so a
    better method may be missing.
    <template #actions>
      <UiButton size="small" :disabled="project.readOnly" @click="emit('again')"
        >Compare again</UiButton
      >
    </template>
  </UiNotice>

  <div class="row lead">
    <JobProgress v-if="job" class="grow" :job />
    <template v-else-if="!running && leader?.verdict">
      <div class="grow">
        <h2>{{ leader.verdict.headline }}</h2>
        <p class="small muted">{{ leader.verdict.support.join(' ') }}</p>
        <p class="small muted">
          <strong>{{ leader.label }}</strong> has the best forecast at a budget of
          {{ project.price(comparison.budget) }}.
          {{ isProven ? '' : leader.verdict.bound }}
          {{ describeJewels(leader) }}
          {{ leader.verdict.advice ? '' : describeStops(scale.stops, scale) }}
        </p>
      </div>
      <UiBadge v-if="isProven" tone="good" :title="leader.verdict.bound">Proven optimal</UiBadge>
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
        :label="`${AIMS[comparison.aim].label} on the traffic seen against budget, with a line for each method`"
        :options="chart"
      />
    </UiCard>
    <FiguresCard heading="Method" :rows :aim="comparison.aim" :more="jewelColumns">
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
  grid-template-columns: minmax(0, 1fr) minmax(560px, 1.6fr);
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
