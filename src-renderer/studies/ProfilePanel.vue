<script setup lang="ts">
import { ChartScatter } from '@lucide/vue'
import { useQuery } from '../api/index.ts'
import { EmptyState, PlotChart, QueryState, UiCard, UiStat } from '../components/index.ts'
import { counted, formatShare } from '../format.ts'
import ExportButton from './ExportButton.vue'
import { ccdfChart, fitLegend, linkShareChart, rankChart } from './profile-charts.ts'
import StudyGrid from './StudyGrid.vue'

const profile = useQuery('study.profile', {}, ['network'])

function figure(value: number | null | undefined): string {
  return value?.toFixed(2) ?? 'None'
}
</script>

<template>
  <QueryState v-slot="{ data }" :query="profile">
    <EmptyState v-if="data.links === 0" title="No links to profile" :icon="ChartScatter">
      Import a capture, or widen the scope.
    </EmptyState>
    <StudyGrid v-else>
      <UiCard title="Busiest hosts first" subtitle="Degree against rank: the paper's figure 2a">
        <template #actions><ExportButton study="profile" /></template>
        <PlotChart
          :options="rankChart(data)"
          label="Links of each host against its rank"
          :legend="fitLegend(data.rankFit)"
          :caption="data.meanings.rank"
          :height="180"
        />
      </UiCard>
      <UiCard title="How rare busy hosts are" subtitle="The CCDF of degrees: the paper's figure 2b">
        <PlotChart
          :options="ccdfChart(data)"
          label="Hosts with more than a given number of links"
          :legend="fitLegend(data.ccdfFit)"
          :caption="data.meanings.ccdf"
          :height="180"
        />
      </UiCard>
      <UiCard
        title="Who links to whom"
        :subtitle="`Low degree is up to ${counted(data.classes.low, 'link')}, and a hub has ${counted(data.classes.hub, 'link')} or more`"
      >
        <PlotChart
          :options="linkShareChart(data)"
          label="Shares of links between low-degree hosts and hubs"
          :caption="data.meanings.mixing"
          :height="130"
        />
      </UiCard>
      <UiCard title="Beside the paper's network">
        <div class="figures">
          <UiStat
            label="Leaves: hosts with one link"
            :value="formatShare(data.leafShare)"
            hint="Paper: 71%"
          />
          <UiStat
            label="Assortativity"
            :value="figure(data.assortativity)"
            hint="Paper: below zero"
          />
          <UiStat
            label="Exponent by rank"
            :value="figure(data.rankFit?.exponent)"
            hint="Paper: 1.95"
          />
          <UiStat
            label="Exponent by CCDF"
            :value="figure(data.ccdfFit?.exponent)"
            hint="Paper: 1.99"
          />
        </div>
      </UiCard>
    </StudyGrid>
  </QueryState>
</template>

<style scoped>
.figures {
  display: grid;
  flex: 1;
  grid-template-columns: 1fr 1fr;
  align-items: center;
  gap: var(--space-4);
}
</style>
