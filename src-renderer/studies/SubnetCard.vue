<script setup lang="ts">
import { lineY, type PlotOptions } from '@observablehq/plot'
import { computed, ref, watch } from 'vue'
import type { SubnetStudy } from '../../src-main/service/studies/api.ts'
import { call, useAction, useQuery } from '../api/index.ts'
import {
  JobProgress,
  PlotChart,
  UiButton,
  UiCard,
  UiField,
  UiNotice,
  UiNumber,
} from '../components/index.ts'
import { formatNumber } from '../format.ts'
import { useJobs } from '../stores/index.ts'
import { countAxis, FAINT_COLOUR, logAxis, MAIN_COLOUR, type LegendEntry } from './axes.ts'
import ExportButton from './ExportButton.vue'

const jobs = useJobs()
const job = computed(() => jobs.of('study.runSubnets'))
const study = useQuery('study.subnets', {}, ['studies'])
const estimate = useQuery('compare.estimate', {}, [])
const budget = ref(0)
watch(
  () => study.data?.budget ?? estimate.data?.suggestedBudget,
  (known) => (budget.value = known ?? budget.value),
)

const measure = useAction(() => call('study.runSubnets', { budget: budget.value }))

function legend({ budget }: SubnetStudy): LegendEntry[] {
  return [
    { label: `Budget ${formatNumber(budget)}`, colour: MAIN_COLOUR },
    { label: 'No chokepoints', colour: FAINT_COLOUR, dashed: true },
  ]
}

function chart({ points }: SubnetStudy): PlotOptions {
  const largest = points[points.length - 1].subnetSize
  const x = 'subnetSize'
  return {
    x: logAxis('Most hosts in a subnet', largest, largest > 512 ? 4 : 2),
    y: countAxis('Hosts in the largest cluster', { grid: true }),
    marks: [
      lineY(points, { x, y: 'before', stroke: FAINT_COLOUR, strokeDasharray: '2 4' }),
      lineY(points, {
        x,
        y: 'largestCluster',
        stroke: MAIN_COLOUR,
        strokeWidth: 2,
        marker: 'circle',
        tip: true,
      }),
    ],
  }
}
</script>

<template>
  <UiCard
    title="What would smaller subnets gain?"
    subtitle="Hosts in one subnet overhear each other's addresses."
  >
    <template #actions><ExportButton v-if="study.data?.points.length" study="subnets" /></template>
    <JobProgress v-if="job" :job />
    <form v-else class="row" @submit.prevent="measure.run()">
      <UiField label="Budget" inline><UiNumber v-model="budget" class="budget" /></UiField>
      <UiButton type="submit" :busy="measure.pending" :disabled="estimate.loading"
        >Measure</UiButton
      >
    </form>
    <PlotChart
      v-if="study.data?.points.length"
      :options="chart(study.data)"
      :label="`Largest cluster against the size of ${study.data.basis} subnets`"
      :legend="legend(study.data)"
      :caption="study.data.meaning"
      :height="190"
    />
    <UiNotice v-else-if="study.data" tone="neutral">{{ study.data.meaning }}</UiNotice>
    <p v-else class="muted">
      This halves your subnets again and again, down to one host in each, and chooses chokepoints
      for every size. It starts from the subnets in the scope, or else from IPv4 /24 and IPv6 /64.
    </p>
  </UiCard>
</template>

<style scoped>
.budget {
  width: 96px;
}
</style>
