<script setup lang="ts">
import { computed } from 'vue'
import type { Drift } from '../../../src-main/service/watch/api.ts'
import { UiButton, UiCard, UiNotice, UiStat } from '../../components/index.ts'
import { counted, formatNumber } from '../../format.ts'
import { useImports } from '../../stores/imports.ts'
import { useProject } from '../../stores/index.ts'

const { drift } = defineProps<{ drift: Drift }>()

const imports = useImports()
const project = useProject()

const unchanged = computed(() => drift.newLinks.total + drift.vanishedLinks.total === 0)

function turnover(arrived: { total: number }, vanished: { total: number }): string {
  return `${formatNumber(arrived.total)} new, ${formatNumber(vanished.total)} vanished`
}
</script>

<template>
  <UiNotice :tone="drift.holds ? 'good' : 'bad'" :title="drift.headline">
    <template v-if="unchanged">These are the links that the plan was made on.</template>
    <template v-else-if="drift.vanishedChokepoints.length > 0">
      This traffic does not show {{ counted(drift.vanishedChokepoints.length, 'chokepoint') }} of
      the plan.
    </template>
    <template v-if="unchanged" #actions>
      <UiButton size="small" :disabled="project.readOnly" @click="imports.choose('captures')">
        Import newer captures…
      </UiButton>
    </template>
  </UiNotice>

  <UiCard>
    <div class="figures">
      <UiStat
        label="Largest cluster"
        term="cluster"
        :value="drift.now.figures.largestCluster"
        :hint="`${formatNumber(drift.planned.figures.largestCluster)} as planned`"
        :tone="drift.holds ? undefined : 'bad'"
      />
      <UiStat
        label="Mean traversal"
        term="traversal"
        :value="drift.now.figures.traversal.mean.toFixed(2)"
        :hint="`${drift.planned.figures.traversal.mean.toFixed(2)} as planned`"
      />
      <UiStat
        label="Hosts"
        :value="drift.now.hosts"
        :hint="turnover(drift.newHosts, drift.vanishedHosts)"
      />
      <UiStat
        label="Links"
        :value="drift.now.links"
        :hint="turnover(drift.newLinks, drift.vanishedLinks)"
      />
    </div>
  </UiCard>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: var(--space-4);
}
</style>
