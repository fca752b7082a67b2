<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { NetworkSummary } from '../../../src-main/service/network/api.ts'
import type { Figures, PlacementRequest } from '../../../src-main/service/placements/api.ts'
import { useQuery } from '../../api/index.ts'
import { UiNumber, UiSegmented, UiSelect } from '../../components/index.ts'
import { counted } from '../../format.ts'
import SampledBetSwitch from '../compare/SampledBetSwitch.vue'
import SearchSettings from '../compare/SearchSettings.vue'
import { convertTarget, draftOf, hasObjective, requestOf, targetHosts, usesBet } from './goal.ts'
import { KINDS, METHODS, MOST_BUDGET, OBJECTIVES, UNITS, type GoalDraft } from './goal.ts'

const { request, network, outcome } = defineProps<{
  /** Where the form starts. It starts again whenever this changes. */
  request: PlacementRequest
  network: NetworkSummary
  outcome?: Figures
  disabled?: boolean
}>()
const emit = defineEmits<{ submit: [request: PlacementRequest] }>()
defineSlots<{ default(props: { wanted: PlacementRequest; changed: boolean }): unknown }>()

const start = (): GoalDraft => draftOf(request, network.hosts, outcome)
const draft = ref(start())
watch(
  () => JSON.stringify(request),
  () => (draft.value = start()),
)

const wanted = computed(() => requestOf(draft.value, network.hosts))
const changed = computed(
  () => JSON.stringify(wanted.value) !== JSON.stringify(requestOf(start(), network.hosts)),
)
const objectives = computed(() =>
  OBJECTIVES.map((option) => ({
    ...option,
    disabled: option.value === 'crownJewels' && network.crownJewels === 0,
  })),
)

const estimate = useQuery(
  'compare.estimate',
  () => {
    const { kind, budget } = draft.value
    return usesBet(draft.value) ? { budget: kind === 'budget' ? budget : undefined } : null
  },
  ['network'],
)
watch(
  () => estimate.data?.offerSampled,
  (offered) => offered && draft.value.method !== request.method && (draft.value.sampledBet = true),
)

function changeUnit(unit: GoalDraft['unit']): void {
  draft.value = { ...draft.value, target: convertTarget(draft.value, network.hosts), unit }
}
</script>

<template>
  <form class="goal" aria-label="Goal" @submit.prevent="emit('submit', wanted)">
    <fieldset class="row wrap" :disabled>
      <UiSegmented v-model="draft.kind" label="Plan for" :options="KINDS" />
      <UiNumber
        v-if="draft.kind === 'budget'"
        v-model="draft.budget"
        aria-label="Budget to spend"
        :max="MOST_BUDGET"
      />
      <template v-else>
        <UiNumber
          v-model="draft.target"
          aria-label="Largest cluster allowed"
          :integer="draft.unit === 'hosts'"
          :max="draft.unit === 'percent' ? 100 : undefined"
        />
        <UiSelect
          label="Unit"
          :model-value="draft.unit"
          :options="UNITS"
          @update:model-value="changeUnit"
        />
        <span v-if="draft.unit === 'percent'" class="small muted">
          = {{ counted(targetHosts(draft, network.hosts), 'host') }}
        </span>
      </template>
      <UiSelect v-model="draft.method" label="Method" :options="METHODS" />
      <UiSelect
        v-if="hasObjective(draft)"
        v-model="draft.objective"
        label="Objective"
        :options="objectives"
      />
      <SampledBetSwitch
        v-if="estimate.data && (estimate.data.offerSampled || draft.sampledBet)"
        v-model="draft.sampledBet"
        :exact-seconds="estimate.data.exactBetSeconds"
      />
      <SearchSettings v-model:seconds="draft.seconds" v-model:seed="draft.seed" />
      <div class="row submit"><slot :wanted :changed /></div>
    </fieldset>
  </form>
</template>

<style scoped>
fieldset {
  margin: 0;
  padding: 0;
  border: 0;
}
.submit {
  margin-left: auto;
}
</style>
