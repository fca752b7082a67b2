<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { useQuery } from '../../api/index.ts'
import { EmptyState, GlossaryTerm, QueryState, ScreenLayout } from '../../components/index.ts'
import { counted } from '../../format.ts'
import CompareForm from './CompareForm.vue'
import ComparisonResults from './ComparisonResults.vue'
import NeedsNetwork from './NeedsNetwork.vue'

const network = useQuery('network.summary', {}, ['network'])
const comparison = useQuery('compare.get', {}, ['comparison'])
const form = useTemplateRef('form')
const hasHosts = computed(() => (network.data?.hosts ?? 0) > 0)
</script>

<template>
  <ScreenLayout
    title="Compare"
    question="Which method, and how much is worth spending?"
    :fill="!comparison.data"
  >
    <template #actions>
      <CompareForm v-if="comparison.data && hasHosts" ref="form" :last="comparison.data" />
    </template>
    <QueryState v-slot="{ data }" :query="comparison">
      <ComparisonResults v-if="data" :comparison="data" @again="form?.run()" />
      <QueryState v-else v-slot="{ data: summary }" :query="network">
        <NeedsNetwork v-if="!hasHosts" :warning="summary.warning" />
        <EmptyState v-else title="See what a budget buys" :icon="ChartLine">
          On the traffic seen, an intruder can reach up to
          {{ counted(summary.largestCluster, 'host') }} unchallenged. Each method will spend the
          same <GlossaryTerm term="budget" /> on
          <GlossaryTerm term="chokepoint">chokepoints</GlossaryTerm>, and show what every smaller
          budget would do too.
          <template #actions><CompareForm :last="null" /></template>
        </EmptyState>
      </QueryState>
    </QueryState>
  </ScreenLayout>
</template>
