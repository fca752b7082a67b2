<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { FlowFilter, FlowRow, FlowSort } from '../../../../src-main/service/traffic/api.ts'
import { call, desktop, useAction, usePagedQuery } from '../../../api/index.ts'
import {
  DataTable,
  HostName,
  SearchInput,
  UiButton,
  UiCard,
  UiSelect,
} from '../../../components/index.ts'
import type { Column, Option, Sort } from '../../../components/index.ts'
import { counted, fileName, formatBytes, formatDateTime } from '../../../format.ts'
import { useNavigation, useToasts } from '../../../stores/index.ts'

const timeCell = (time: number | null): string =>
  time === null ? '–' : formatDateTime(time).replace(' UTC', '')

const COLUMNS: Column<FlowRow>[] = [
  { key: 'client', label: 'Client', width: '1.4fr' },
  { key: 'server', label: 'Server', width: '1.4fr' },
  { key: 'port', label: 'Service' },
  { key: 'records', label: 'Records', width: '84px', numeric: true },
  {
    key: 'bytes',
    label: 'Bytes',
    width: '80px',
    numeric: true,
    format: ({ bytes }) => (bytes === null ? '–' : formatBytes(bytes)),
  },
  {
    key: 'first',
    label: 'First (UTC)',
    width: '144px',
    numeric: true,
    format: ({ first }) => timeCell(first),
  },
  {
    key: 'last',
    label: 'Last (UTC)',
    width: '144px',
    numeric: true,
    format: ({ last }) => timeCell(last),
  },
]
const ENDS: Option<FlowFilter['end']>[] = [
  { value: 'either', label: 'At either end' },
  { value: 'client', label: 'As the client' },
  { value: 'server', label: 'As the server' },
]

const navigation = useNavigation()
const toasts = useToasts()
const sort = ref<Sort>({ key: 'records', descending: true })
const listing = computed(() => ({
  filter: { ...navigation.traffic, partial: true },
  sort: sort.value.key as FlowSort,
  descending: sort.value.descending,
}))
const rows = usePagedQuery('traffic.flows', () => listing.value, ['network'])

const keyOf = ({ client, server, protocol, port }: FlowRow): string =>
  JSON.stringify([client.host, server.host, protocol, port])

const save = useAction(async () => {
  const path = await desktop('chooseSavePath', 'csv', 'traffic.csv')
  if (!path) return
  await call('traffic.export', { ...listing.value, path })
  toasts.show(`Saved ${fileName(path)}.`, { tone: 'good' })
})
</script>

<template>
  <UiCard class="grow" flush>
    <div class="row table-tools">
      <SearchInput
        v-model="navigation.traffic.host"
        class="search"
        label="Filter by host"
        placeholder="Host, range or group"
      />
      <UiSelect v-model="navigation.traffic.end" :options="ENDS" label="Which end" />
      <SearchInput
        v-model="navigation.traffic.service"
        class="search"
        label="Filter by service"
        placeholder="Port, rdp or remote-admin"
      />
      <p class="grow muted numeric total" role="status">
        {{ rows.total === undefined || rows.error ? '' : counted(rows.total, 'flow') }}
      </p>
      <UiButton :icon="Download" :busy="save.pending" :disabled="!rows.total" @click="save.run()">
        Export CSV
      </UiButton>
    </div>
    <DataTable
      v-model:sort="sort"
      label="Traffic"
      :columns="COLUMNS"
      :rows
      :row-key="keyOf"
      empty="No flow in scope matches."
    >
      <template #cell-client="{ row }"><HostName :host="row.client" /></template>
      <template #cell-server="{ row }"><HostName :host="row.server" /></template>
      <template #cell-port="{ row }">
        <span v-if="row.port === null" class="muted">Not stated</span>
        <span v-else class="truncate">
          {{ row.service }}
          <span :class="{ 'small muted': row.service }">
            {{ row.protocol ? `${row.port}/${row.protocol}` : row.port }}
          </span>
        </span>
      </template>
    </DataTable>
  </UiCard>
</template>

<style scoped>
.search {
  flex: 0 1 230px;
}
.total {
  min-width: max-content;
  text-align: right;
}
</style>
