<script setup lang="ts" generic="Value extends string">
import { computed } from 'vue'
import type { HostLabel } from '../../src-main/service/network/api.ts'
import type { PlacementRef } from '../../src-main/service/placements/api.ts'
import { useQuery } from '../api/index.ts'
import { DataTable, HostName, HostPicker, UiCard, UiSelect } from '../components/index.ts'
import type { Column, Option } from '../components/index.ts'
import { counted } from '../format.ts'
import { useSelection } from '../stores/index.ts'
import MapPanel from './MapPanel.vue'
import { nameOf } from './wording.ts'

const { options, placementOf } = defineProps<{
  options: readonly Option<Value>[]
  placementOf: (value: Value) => PlacementRef
}>()
const left = defineModel<Value>('left', { required: true })
const right = defineModel<Value>('right', { required: true })

const selection = useSelection()
const overlap = useQuery(
  'placement.overlap',
  () => ({ left: placementOf(left.value), right: placementOf(right.value) }),
  ['comparison', 'plans'],
)

const labelOf = (value: Value): string => options.find((it) => it.value === value)?.label ?? ''
const sides = computed(() => [
  { name: 'Left map', model: left, own: overlap.data?.onlyLeft ?? [] },
  { name: 'Right map', model: right, own: overlap.data?.onlyRight ?? [] },
])
const lists = computed(() => [
  { title: `Only in “${labelOf(left.value)}”`, hosts: overlap.data?.onlyLeft ?? [] },
  { title: 'In both', hosts: overlap.data?.shared ?? [] },
  { title: `Only in “${labelOf(right.value)}”`, hosts: overlap.data?.onlyRight ?? [] },
])

function columnsOf(title: string, hosts: HostLabel[]): Column<HostLabel>[] {
  return [{ key: 'host', label: `${title} · ${hosts.length}`, value: nameOf }]
}
</script>

<template>
  <div class="maps">
    <MapPanel
      v-for="{ name, model, own } in sides"
      :key="name"
      v-model:host="selection.host"
      in-page
      :title="labelOf(model.value)"
      :placement="placementOf(model.value)"
      :distinct="own.map(({ host }) => host)"
    >
      <UiSelect v-model="model.value" class="which" :options :label="name" />
      <HostPicker
        class="grow"
        :label="`Find a host on the ${name.toLowerCase()}`"
        @pick="selection.host = $event.host"
      />
      <slot :value="model.value" />
    </MapPanel>
  </div>
  <UiCard
    v-if="overlap.data"
    flush
    title="What they share, and where they differ"
    :subtitle="`${counted(overlap.data.shared.length, 'chokepoint')} in common. A host that different placements agree on is a safe first step.`"
  >
    <div class="lists">
      <DataTable
        v-for="({ title, hosts }, index) in lists"
        :key="index"
        v-model:active="selection.host"
        empty="None."
        :label="title"
        :columns="columnsOf(title, hosts)"
        :rows="hosts"
        :row-key="(row) => row.host"
        :row-height="28"
        :max-rows="6"
      >
        <template #cell-host="{ row }"><HostName :host="row" /></template>
      </DataTable>
    </div>
  </UiCard>
</template>

<style scoped>
.maps {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
  height: max(380px, 100vh - 404px);
}
.which {
  max-width: 45%;
  font-weight: 600;
}
.lists {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
}
.lists > * + * {
  border-left: 1px solid var(--border);
}
</style>
