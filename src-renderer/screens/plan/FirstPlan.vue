<script setup lang="ts">
import { ListChecks } from '@lucide/vue'
import { computed } from 'vue'
import type { NetworkSummary } from '../../../src-main/service/network/api.ts'
import { useQuery } from '../../api/index.ts'
import { EmptyState, GlossaryTerm, JobProgress, UiButton } from '../../components/index.ts'
import { counted } from '../../format.ts'
import { useJobs } from '../../stores/index.ts'
import { firstRequest } from './goal.ts'
import GoalForm from './GoalForm.vue'
import { usePlan } from './use-plan.ts'

defineProps<{ network: NetworkSummary }>()

const { create, locked, costs } = usePlan()
const jobs = useJobs()
const job = computed(() => jobs.of('plan.create'))
const estimate = useQuery('compare.estimate', {}, ['network'])
</script>

<template>
  <EmptyState title="Choose the hosts to harden" :icon="ListChecks">
    Today an intruder can reach up to {{ counted(network.largestCluster, 'host') }} unchallenged.
    Give a <GlossaryTerm term="budget" /> to get the best containment for it, or a target for the
    largest <GlossaryTerm term="cluster" /> to get the cheapest plan that meets it.
    <template #actions>
      <JobProgress v-if="job" class="progress" :job />
      <GoalForm
        v-if="estimate.data"
        v-show="!job"
        :network
        :request="firstRequest(estimate.data.suggestedBudget, estimate.data.robust)"
        :disabled="locked || Boolean(costs.data?.assumed)"
        @submit="create({ ...$event, adaptive: true })"
      >
        <UiButton type="submit" variant="primary">Make a plan</UiButton>
      </GoalForm>
    </template>
  </EmptyState>
</template>

<style scoped>
.progress {
  width: 600px;
}
</style>
