<script setup lang="ts">
import { computed } from 'vue'
import { AIMS } from '../../../src-main/common/aims.ts'
import type { InputOf } from '../../../src-main/service/api.ts'
import type { Drift } from '../../../src-main/service/watch/api.ts'
import { UiButton, UiCard, UiNotice, UiStat } from '../../components/index.ts'
import { counted, formatNumber } from '../../format.ts'
import { useImports } from '../../stores/imports.ts'
import { useProject } from '../../stores/index.ts'
import TrendChart from './TrendChart.vue'

const { drift } = defineProps<{ drift: Drift; request: InputOf<'watch.drift'> }>()

const imports = useImports()
const project = useProject()

const aim = computed(() => AIMS[drift.figure])
const wantsTraffic = computed(() => drift.tone === 'info' || drift.state === 'unknown')
const remarks = computed(() => {
  const quiet = drift.vanishedChokepoints.length
  return [
    ...drift.cautions,
    ...(quiet > 0
      ? [`This traffic does not show ${counted(quiet, 'chokepoint')} of the plan.`]
      : []),
    ...(drift.tone === 'info' ? ['There is no newer traffic to check it on yet.'] : []),
  ].join(' ')
})

function turnover(arrived: { total: number }, vanished: { total: number }): string {
  return `${formatNumber(arrived.total)} new, ${formatNumber(vanished.total)} vanished`
}
</script>

<template>
  <UiNotice :tone="drift.tone" :title="drift.headline">
    {{ remarks }}
    <template v-if="wantsTraffic" #actions>
      <UiButton size="small" :disabled="project.readOnly" @click="imports.choose('captures')">
        Import newer captures…
      </UiButton>
    </template>
  </UiNotice>

  <UiCard>
    <div class="summary">
      <div class="figures">
        <UiStat
          :label="aim.label"
          title="On all the watched traffic together"
          :value="aim.format(drift.now.value)"
          :hint="`${aim.format(drift.planned.value)} as planned`"
          :tone="drift.state === 'missed' ? drift.tone : undefined"
        />
        <UiStat
          label="With what is done so far"
          :value="aim.format(drift.done.value)"
          :hint="`${formatNumber(drift.done.chokepoints)} of ${formatNumber(drift.done.of)} hardened`"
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
      <TrendChart :drift :request />
    </div>
  </UiCard>
</template>

<style scoped>
.summary {
  display: grid;
  grid-template-columns: 330px minmax(0, 1fr);
  gap: var(--space-4);
}
.figures {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-content: space-between;
  gap: var(--space-2) var(--space-3);
}
</style>
