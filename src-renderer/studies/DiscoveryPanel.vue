<script setup lang="ts">
import { areaY, lineY, type PlotOptions } from '@observablehq/plot'
import type { DiscoveryView } from '../../src-main/service/studies/api.ts'
import { useQuery } from '../api/index.ts'
import { PlotChart, QueryState, UiCard, UiNotice, type Tone } from '../components/index.ts'
import { countAxis, linearAxis, MAIN_COLOUR } from './axes.ts'
import ExportButton from './ExportButton.vue'

const TONES: Record<DiscoveryView['state'], Tone> = {
  levelled: 'good',
  growing: 'warn',
  brief: 'warn',
  narrow: 'warn',
  untimed: 'neutral',
}
const LABELS = { hosts: 'Hosts seen', links: 'Links seen' }

const discovery = useQuery('study.discovery', {}, ['network'])

function timeUnit(hours: number): { name: string; perHour: number } {
  if (hours >= 48) return { name: 'Days', perHour: 1 / 24 }
  if (hours >= 2) return { name: 'Hours', perHour: 1 }
  return hours >= 1 / 30 ? { name: 'Minutes', perHour: 60 } : { name: 'Seconds', perHour: 3600 }
}

function chart({ points, hours }: DiscoveryView, kind: keyof typeof LABELS): PlotOptions {
  const unit = timeUnit(hours)
  const curve = points.map((point) => ({ x: point.hours * unit.perHour, y: point[kind] }))
  return {
    x: linearAxis(`${unit.name} watched`),
    y: countAxis(LABELS[kind], { grid: true, ticks: 4 }),
    marks: [
      areaY(curve, { x: 'x', y: 'y', fill: MAIN_COLOUR, fillOpacity: 0.1 }),
      lineY(curve, { x: 'x', y: 'y', stroke: MAIN_COLOUR, strokeWidth: 2, tip: true }),
    ],
  }
}
</script>

<template>
  <UiCard title="Have I watched long enough?">
    <template #actions>
      <ExportButton v-if="discovery.data?.points.length" study="discovery" />
    </template>
    <QueryState v-slot="{ data }" :query="discovery">
      <UiNotice :tone="TONES[data.state]" :title="data.headline">
        {{ data.meaning }} {{ data.caveat }}
      </UiNotice>
      <div v-if="data.points.length > 0" class="charts">
        <PlotChart
          v-for="(label, kind) in LABELS"
          :key="kind"
          :options="chart(data, kind)"
          :label="`${label} over time`"
          :height="170"
          :caption="`When the curve goes flat, more watching finds no more ${kind}.`"
        />
      </div>
    </QueryState>
  </UiCard>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
  gap: var(--space-4) var(--space-5);
}
</style>
