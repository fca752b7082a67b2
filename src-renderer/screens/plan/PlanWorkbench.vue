<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { AIMS } from '../../../src-main/common/aims.ts'
import { listed } from '../../../src-main/common/wording.ts'
import type { NetworkSummary } from '../../../src-main/service/network/api.ts'
import type { PlacementRequest } from '../../../src-main/service/placements/api.ts'
import type { PlanView } from '../../../src-main/service/plans/api.ts'
import { HostPicker, JobProgress, UiButton, UiCard, UiNotice } from '../../components/index.ts'
import MapPanel from '../../map/MapPanel.vue'
import { nameOf } from '../../map/wording.ts'
import { useJobs, useSelection } from '../../stores/index.ts'
import ScanNotice from '../../studies/ScanNotice.vue'
import GoalForm from './GoalForm.vue'
import HostInspector from './inspector/HostInspector.vue'
import PlanTabs from './PlanTabs.vue'
import PlanVerdict from './PlanVerdict.vue'
import { usePlan } from './use-plan.ts'

const { plan } = defineProps<{ plan: PlanView; network: NetworkSummary }>()

const [selection, jobs] = [useSelection(), useJobs()]
const { run, create, locked } = usePlan()
const job = computed(() => jobs.of('plan.create', 'plan.recompute'))
const hasChoices = computed(() => plan.required.length + plan.excluded.length > 0)
const blocked = computed(() => plan.rows.filter(({ progress }) => progress === 'blocked'))

/** The hosts of the intruder's path that the inspector is showing. */
const path = ref<string[]>([])
watch(
  () => selection.host,
  () => (path.value = []),
)

function recompute(request?: PlacementRequest): void {
  void run('plan.recompute', { id: plan.id, request })
}
</script>

<template>
  <UiNotice v-if="plan.stale" tone="warn">
    <b>This plan is stale.</b> Sources, scope or inventory have changed, and it still shows the
    network it was made on.
    <template #actions>
      <UiButton
        size="small"
        title="Keep these chokepoints, and measure them on the current network. The approved target stays. New links join the policy's clusters unless blocked."
        :disabled="locked"
        @click="run('plan.refresh', { id: plan.id })"
      >
        Refresh figures
      </UiButton>
      <UiButton
        size="small"
        title="Choose chokepoints again, for the current network"
        :disabled="locked"
        @click="recompute()"
      >
        Plan again
      </UiButton>
    </template>
  </UiNotice>

  <UiCard flush class="summary">
    <div class="goal-bar">
      <JobProgress v-if="job" :job />
      <GoalForm
        v-show="!job"
        :key="plan.id"
        v-slot="{ wanted, changed }"
        :network
        :request="plan.request"
        :outcome="plan.figures"
        :disabled="locked"
        @submit="recompute"
      >
        <UiButton variant="ghost" title="Keep this plan, and make another" @click="create(wanted)"
          >New plan</UiButton
        >
        <UiButton
          type="submit"
          title="Hosts that are done, blocked, required or excluded stay so. The rest are chosen again."
          :variant="changed || plan.edited ? 'primary' : 'secondary'"
        >
          {{ hasChoices ? 'Optimise the rest' : 'Recompute' }}
        </UiButton>
      </GoalForm>
    </div>
    <PlanVerdict class="plan-verdict" :plan />
  </UiCard>
  <UiNotice v-if="plan.withoutBlocked !== null" tone="warn">
    <b>Blocked: {{ listed(blocked.map(nameOf)) }}.</b>
    Until that changes, the plan leaves {{ AIMS[plan.aim].left(plan.withoutBlocked) }}.
    <template #actions>
      <UiButton size="small" @click="selection.host = blocked[0].host">Find a substitute</UiButton>
      <UiButton size="small" :disabled="locked" @click="recompute()">Plan around it</UiButton>
    </template>
  </UiNotice>
  <UiNotice v-if="plan.verdict.advice" tone="warn">{{ plan.verdict.advice }}</UiNotice>

  <div class="bench grow">
    <UiCard flush>
      <PlanTabs :plan />
      <HostInspector
        v-if="selection.host !== null"
        :plan
        :host="selection.host"
        @path="path = $event"
      />
    </UiCard>
    <MapPanel
      v-model:host="selection.host"
      :placement="{ kind: 'plan', id: plan.id }"
      :title="plan.name"
      :path
    >
      <HostPicker
        class="grow"
        label="Find a host"
        placeholder="Find any host, to add it or trace from it…"
        @pick="selection.host = $event.host"
      />
    </MapPanel>
  </div>
  <ScanNotice />
</template>

<style scoped>
.summary {
  flex: none;
}
.goal-bar {
  display: grid;
  align-items: center;
  min-height: 47px;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
}
.plan-verdict {
  padding: 10px var(--space-4);
}
.bench {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(500px, 50%, 640px) minmax(0, 1fr);
  gap: var(--space-3);
  min-height: 420px;
}
</style>
