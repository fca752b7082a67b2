<script setup lang="ts">
import { computed } from 'vue'
import type { PlanRow, PlanView } from '../../../../src-main/service/plans/api.ts'
import { useQuery } from '../../../api/index.ts'
import { HostName, UiButton } from '../../../components/index.ts'
import { counted, formatNumber } from '../../../format.ts'
import { useSelection } from '../../../stores/index.ts'
import { usePlan } from '../use-plan.ts'
import ServiceList from './ServiceList.vue'

const { plan, row } = defineProps<{ plan: PlanView; row: PlanRow }>()

const selection = useSelection()
const { run, locked } = usePlan()
const detail = useQuery('plan.chokepoint', () => ({ id: plan.id, host: row.host }), ['plans'])
const substitute = computed(() => detail.data?.substitute)

async function swap(by: string): Promise<void> {
  if (await run('plan.substitute', { id: plan.id, host: row.host, by })) selection.host = by
}
</script>

<template>
  <p>{{ row.reason }}</p>
  <dl class="facts">
    <dt>Without it</dt>
    <dd v-if="row.largestWithout > plan.figures.largestCluster">
      The largest cluster grows from {{ formatNumber(plan.figures.largestCluster) }} to
      <strong>{{ counted(row.largestWithout, 'host') }}</strong>
    </dd>
    <dd v-else>The largest cluster stays at {{ counted(row.largestWithout, 'host') }}</dd>
    <template v-if="detail.data">
      <dt>Role</dt>
      <dd class="truncate">
        {{ [row.role, counted(row.links, 'link'), row.owner].filter(Boolean).join(' · ') }}
      </dd>
      <ServiceList :services="detail.data.services" />
      <dt>Substitute</dt>
      <dd v-if="substitute" class="row substitute">
        <HostName :host="substitute" short />
        <span class="muted outcome">
          costs {{ formatNumber(substitute.cost) }}, largest cluster
          {{ formatNumber(substitute.largestCluster) }}
        </span>
        <UiButton size="small" :disabled="locked || detail.loading" @click="swap(substitute.host)"
          >Swap</UiButton
        >
      </dd>
      <dd v-else class="muted">None within the budget and the inventory</dd>
    </template>
  </dl>
</template>

<style scoped>
.substitute {
  gap: 6px;
  height: 20px;
}
.outcome {
  flex: 1 0 auto;
}
</style>
