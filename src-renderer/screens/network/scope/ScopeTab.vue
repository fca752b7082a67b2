<script setup lang="ts">
import type { NetworkSummary } from '../../../../src-main/service/network/api.ts'
import { useQuery } from '../../../api/index.ts'
import { QueryState } from '../../../components/index.ts'
import { useProject } from '../../../stores/index.ts'
import ExclusionCards from './ExclusionCards.vue'
import InternalRanges from './InternalRanges.vue'
import ScopeRules from './ScopeRules.vue'
import ServicesCard from './ServicesCard.vue'
import SubnetCard from './SubnetCard.vue'
import TimeCard from './TimeCard.vue'

defineProps<{ summary: NetworkSummary }>()

const project = useProject()
const view = useQuery('scope.get', {}, ['network'])
</script>

<template>
  <QueryState v-slot="{ data }" :query="view" waiting="Working out what each rule removes…">
    <fieldset class="scope" :disabled="project.readOnly">
      <div class="stack">
        <InternalRanges :view="data" />
        <ScopeRules :view="data" />
        <SubnetCard :scope="data.scope" :subnets="summary.subnets" />
      </div>
      <div class="stack">
        <ServicesCard :view="data" />
        <ExclusionCards :view="data" />
        <TimeCard :view="data" :first="summary.first" :last="summary.last" />
      </div>
    </fieldset>
  </QueryState>
</template>

<style scoped>
.scope {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}
</style>
