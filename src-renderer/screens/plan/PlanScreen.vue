<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { computed, ref } from 'vue'
import { useQuery } from '../../api/index.ts'
import { QueryState, ScreenLayout, UiButton, UiNotice } from '../../components/index.ts'
import { counted, formatNumber } from '../../format.ts'
import { useProject, useSelection } from '../../stores/index.ts'
import NeedsNetwork from '../compare/NeedsNetwork.vue'
import CostsDialog from './CostsDialog.vue'
import FirstPlan from './FirstPlan.vue'
import PlanComparison from './PlanComparison.vue'
import PlanToolbar from './PlanToolbar.vue'
import PlanWorkbench from './PlanWorkbench.vue'
import { providePlan } from './use-plan.ts'

const [selection, project] = [useSelection(), useProject()]
const { query, refusal, costs, editingCosts, locked } = providePlan()
const network = useQuery('network.summary', {}, ['network'])

const wantsComparison = ref(false)
const plans = computed(() => selection.plans ?? [])
const comparing = computed(() => wantsComparison.value && plans.value.length > 1)
</script>

<template>
  <ScreenLayout
    title="Plan"
    :question="comparing ? 'How do two plans differ?' : 'What exactly do I harden?'"
    :fill="!comparing"
  >
    <template #actions>
      <UiButton v-if="comparing" :icon="ArrowLeft" @click="wantsComparison = false"
        >Back to the plan</UiButton
      >
      <PlanToolbar v-else @compare="wantsComparison = true" />
    </template>
    <UiNotice v-if="refusal" tone="bad">{{ refusal }}</UiNotice>
    <UiNotice v-if="costs.data?.assumed && !comparing" tone="warn">
      <b>What does a typical host cost?</b>
      {{ formatNumber(costs.data.unpriced) }} of
      {{ counted(costs.data.priced + costs.data.unpriced, 'host') }} have no price, so each counts
      as {{ project.price(1) }}.
      <template #actions>
        <UiButton size="small" variant="primary" :disabled="locked" @click="editingCosts = true"
          >Set the cost…</UiButton
        >
      </template>
    </UiNotice>
    <CostsDialog />
    <PlanComparison v-if="comparing" :plans />
    <QueryState v-else v-slot="{ data: summary }" :query="network">
      <QueryState v-if="selection.plan" v-slot="{ data: plan }" :query>
        <PlanWorkbench :plan :network="summary" />
      </QueryState>
      <NeedsNetwork v-else-if="summary.hosts === 0" :warning="summary.warning" />
      <FirstPlan v-else-if="selection.plans" :network="summary" />
    </QueryState>
  </ScreenLayout>
</template>
