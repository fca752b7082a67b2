<script setup lang="ts">
import { computed } from 'vue'
import type { NetworkSummary } from '../../../src-main/service/network/api.ts'
import { UiStat } from '../../components/index.ts'
import { counted, formatDuration, formatNumber, formatShare, formatSpan } from '../../format.ts'

const { summary } = defineProps<{ summary: NetworkSummary }>()

const linksHint = computed(() => {
  const { hosts, links, subnets } = summary
  if (subnets > 0) return `and ${counted(subnets, 'open subnet')}`
  return hosts > 0 ? `${((2 * links) / hosts).toFixed(1)} a host on average` : undefined
})
</script>

<template>
  <section class="figures" aria-label="Summary">
    <UiStat
      label="Hosts"
      :value="summary.hosts"
      :hint="
        summary.crownJewels > 0
          ? counted(summary.crownJewels, 'crown jewel')
          : 'no crown jewels marked'
      "
    />
    <UiStat label="Links" term="link" :value="summary.links" :hint="linksHint" />
    <UiStat
      label="An intruder can reach"
      term="cluster"
      :value="summary.largestCluster"
      :hint="
        summary.hosts > 0
          ? `${formatShare(summary.largestCluster / summary.hosts)} of hosts, with no chokepoints`
          : undefined
      "
    />
    <UiStat
      label="Flows in scope"
      term="scope"
      :value="summary.flowsInScope"
      :hint="`of ${formatNumber(summary.storedFlows)} imported`"
    />
    <UiStat
      v-if="summary.first !== null && summary.last !== null"
      label="Time span"
      :value="formatDuration((summary.last - summary.first) / 1000)"
      :hint="formatSpan(summary.first, summary.last)"
    />
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex: none;
}
.figures > * {
  flex: auto;
  padding-right: var(--space-3);
}
.figures > * + * {
  padding-left: 20px;
  border-left: 1px solid var(--border);
}
</style>
