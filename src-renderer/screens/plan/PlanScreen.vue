<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { computed, ref } from 'vue'
import { useQuery } from '../../api/index.ts'
import { QueryState, ScreenLayout, UiButton, UiNotice } from '../../components/index.ts'
import { useSelection } from '../../stores/index.ts'
import NeedsNetwork from '../compare/NeedsNetwork.vue'
import FirstPlan from './FirstPlan.vue'
import PlanComparison from './PlanComparison.vue'
import PlanToolbar from './PlanToolbar.vue'
import PlanWorkbench from './PlanWorkbench.vue'
import { providePlan } from './use-plan.ts'

const selection = useSelection()
const { query, refusal } = providePlan()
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
