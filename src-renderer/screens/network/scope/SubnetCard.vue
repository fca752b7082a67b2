<script setup lang="ts">
import { computed } from 'vue'
import type { Scope } from '../../../../src-main/service/network/api.ts'
import { UiBadge, UiCard, UiField, UiNumber } from '../../../components/index.ts'
import { counted } from '../../../format.ts'
import AddEntries from './AddEntries.vue'
import { addToScope, changeScope, removeFromScope } from './change-scope.ts'
import EntryList from './EntryList.vue'

const PREFIXES = [
  { field: 'subnetPrefix4', label: 'IPv4 prefix length', max: 32, usual: 24 },
  { field: 'subnetPrefix6', label: 'IPv6 prefix length', max: 128, usual: 64 },
] as const

const { scope } = defineProps<{ scope: Scope; subnets: number }>()

const listed = computed(() =>
  scope.listedSubnets.map((range) => ({
    text: range,
    remove: () => removeFromScope('listedSubnets', range),
  })),
)
</script>

<template>
  <UiCard
    title="Open subnets"
    subtitle="Where an intruder can find its neighbours, count every host of a subnet as linked to the rest. A listed subnet wins over a prefix length."
  >
    <template v-if="subnets > 0" #actions>
      <UiBadge tone="info">{{ counted(subnets, 'subnet') }}</UiBadge>
    </template>
    <div class="row">
      <UiField v-for="{ field, label, max, usual } in PREFIXES" :key="field" class="grow" :label>
        <UiNumber
          class="prefix"
          :model-value="scope[field]"
          :max
          :placeholder="`Off. Usually ${usual}`"
          integer
          optional
          lazy
          @update:model-value="changeScope(`Change the ${label}`, { [field]: $event })"
        />
      </UiField>
    </div>
    <EntryList label="Listed subnets" :entries="listed" chips />
    <AddEntries
      label="List a subnet"
      placeholder="Or list one, such as 10.1.0.0/22"
      :add="(entries) => addToScope('listedSubnets', entries)"
    />
  </UiCard>
</template>

<style scoped>
.prefix {
  width: 100%;
}
</style>
