<script setup lang="ts">
import type { ExposedCluster, PlanView } from '../../../src-main/service/plans/api.ts'
import { DataTable, HostName, UiBadge, type Column } from '../../components/index.ts'
import { nameOf } from '../../map/wording.ts'
import { useNavigation, useSelection } from '../../stores/index.ts'

defineProps<{ plan: PlanView }>()
const [selection, navigation] = [useSelection(), useNavigation()]

const JEWEL_COLUMNS: Column<PlanView['crownJewels'][number]>[] = [
  { key: 'name', label: 'Crown jewel', value: nameOf },
  { key: 'before', label: 'Reached by, before', width: '136px', numeric: true },
  { key: 'today', label: 'Today', width: '64px', numeric: true },
  { key: 'exposure', label: 'With this plan', width: '112px', numeric: true },
]
const CLUSTER_COLUMNS: Column<ExposedCluster>[] = [
  { key: 'name', label: 'Largest clusters', width: '1.1fr' },
  {
    key: 'examples',
    label: 'Best connected hosts',
    sortable: false,
    format: ({ examples }) => examples.map(nameOf).join(', '),
  },
  { key: 'crownJewels', label: 'Jewels', width: '64px', numeric: true },
  { key: 'size', label: 'Hosts', width: '64px', numeric: true },
]
</script>

<template>
  <div class="exposure grow">
    <DataTable
      v-if="plan.crownJewels.length > 0"
      v-model:active="selection.host"
      class="jewels"
      label="How many hosts reach each crown jewel unchallenged"
      :columns="JEWEL_COLUMNS"
      :rows="plan.crownJewels"
      :row-key="(row) => row.host"
      :row-height="28"
      :max-rows="8"
    >
      <template #cell-name="{ row }">
        <HostName :host="row" short />
        <UiBadge v-if="row.chokepoint" tone="info">Chokepoint</UiBadge>
      </template>
    </DataTable>
    <p v-else class="muted none">
      This plan has no crown jewels.
      <button class="link" @click="navigation.showNetwork('hosts')">
        Mark the hosts that matter most
      </button>
      to see how many others reach them.
    </p>
    <DataTable
      v-model:active="selection.host"
      class="clusters"
      label="The largest clusters"
      empty="Every host is a chokepoint."
      :columns="CLUSTER_COLUMNS"
      :rows="plan.exposed"
      :row-key="(row) => row.examples[0].host"
      :row-height="28"
    />
  </div>
</template>

<style scoped>
.exposure {
  display: flex;
  flex-direction: column;
}
.exposure > .jewels {
  flex: none;
  max-height: 55%;
}
.none {
  padding: var(--space-3) var(--space-4);
}
.clusters {
  border-top: 1px solid var(--border-strong);
}
</style>
