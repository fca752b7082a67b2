<script setup lang="ts">
import { Shuffle } from '@lucide/vue'
import { computed } from 'vue'
import { useQuery } from '../api/index.ts'
import { EmptyState, PlotChart, QueryState, UiCard, UiNotice } from '../components/index.ts'
import { counted } from '../format.ts'
import { ensembleFigures } from './ensemble-charts.ts'
import EnsembleForm from './EnsembleForm.vue'
import ExportButton from './ExportButton.vue'
import StudyGrid from './StudyGrid.vue'

const ensemble = useQuery('study.ensemble', {}, ['studies'])
const figures = computed(() => (ensemble.data ? ensembleFigures(ensemble.data) : []))
</script>

<template>
  <QueryState v-slot="{ data }" :query="ensemble">
    <StudyGrid>
      <UiCard
        class="wide"
        title="Would the results hold on a network like mine?"
        subtitle="Each random network keeps every host's number of links, and shuffles who they go to. Costs, statuses and subnets do not count here."
      >
        <template #actions><ExportButton v-if="data" study="ensemble" /></template>
        <EnsembleForm :last="data" />
        <UiNotice v-if="data?.stale" tone="warn">
          The network has changed since these were drawn. Draw them again to bring them up to date.
        </UiNotice>
        <p v-if="data" class="small muted">
          Solid lines show {{ counted(data.samples, 'random network') }} from seed {{ data.seed }}.
          <strong class="real">◆ Diamonds mark your network.</strong>
        </p>
      </UiCard>
      <EmptyState v-if="!data" class="wide" title="No random networks yet" :icon="Shuffle">
        A hundred show the picture, and the paper drew 10,000. You can stop at any time and keep
        those drawn so far.
      </EmptyState>
      <UiCard
        v-for="{ name, title, options, legend } in figures"
        :key="name"
        :class="{ wide: name === '3' }"
        :title
      >
        <template #actions
          ><span class="small muted">Figure {{ name }}</span></template
        >
        <PlotChart
          v-if="options"
          :options
          :legend
          :label="title"
          :caption="data?.meanings[name]"
          :height="190"
        />
        <p v-else class="muted">{{ data?.meanings[name] }}</p>
      </UiCard>
    </StudyGrid>
  </QueryState>
</template>

<style scoped>
.real {
  color: var(--text);
  font-weight: 500;
}
</style>
