<script setup lang="ts">
import { Gem } from '@lucide/vue'
import { computed } from 'vue'
import type { HostRow } from '../../../../src-main/service/network/api.ts'
import type { PagedRows } from '../../../api/index.ts'
import { DataTable, UiBadge, UiInput, UiNumber, type Column } from '../../../components/index.ts'
import { useProject } from '../../../stores/index.ts'
import { editHosts, HIGHEST_COST, STATUS_OPTIONS } from '../inventory/fields.ts'

const COLUMNS: Column<HostRow>[] = [
  { key: 'host', label: 'Host', width: 'minmax(130px, 1.2fr)' },
  { key: 'name', label: 'Name', width: 'minmax(110px, 1.1fr)' },
  { key: 'role', label: 'Likely role' },
  { key: 'owner', label: 'Owner' },
  { key: 'group', label: 'Group' },
  { key: 'status', label: 'Status', width: '100px' },
  { key: 'cost', label: 'Cost', width: '76px', numeric: true },
  { key: 'crownJewel', label: 'Jewel', width: '68px', numeric: true },
  { key: 'links', label: 'Links', width: '72px', numeric: true },
]
const TEXT_FIELDS = { name: 'Name', owner: 'Owner', group: 'Group' }
/** Beside the host's panel, which has the rest. */
const NARROW_COLUMNS = ['host', 'name', 'role', 'crownJewel', 'links']

const { narrow } = defineProps<{ rows: PagedRows<HostRow>; narrow: boolean }>()
const project = useProject()
const columns = computed(() => COLUMNS.filter(({ key }) => !narrow || NARROW_COLUMNS.includes(key)))

/** A click in a cell edits it and must not open the panel. Keys edit in the panel instead. */
function editor(field: string, { host }: HostRow): Record<string, unknown> {
  const stop = (event: Event): void => event.stopPropagation()
  return {
    'aria-label': `${field} of ${host}`,
    tabindex: -1,
    disabled: project.readOnly,
    onClick: stop,
    onDblclick: stop,
  }
}

function setStatus({ host }: HostRow, event: Event): void {
  const { value } = STATUS_OPTIONS[(event.target as HTMLSelectElement).selectedIndex]
  void editHosts([host], { status: value })
}
</script>

<template>
  <DataTable label="Hosts" :columns :rows :row-key="({ host }) => host">
    <template #check-all><slot name="check-all" /></template>
    <template #cell-host="{ row }">
      <span class="truncate host" :title="row.host">{{ row.host }}</span>
      <UiBadge v-if="row.addresses.length > 1" :title="row.addresses.join(', ')"
        >+{{ row.addresses.length - 1 }}</UiBadge
      >
    </template>
    <template #cell-role="{ row }"
      ><span class="truncate muted">{{ row.role }}</span></template
    >
    <template v-for="(label, field) in TEXT_FIELDS" :key="field" #[`cell-${field}`]="{ row }">
      <UiInput
        v-bind="editor(label, row)"
        class="quiet editor"
        :model-value="row[field]"
        :placeholder="row[field] || (project.readOnly ? '' : 'Add…')"
        lazy
        @update:model-value="editHosts([row.host], { [field]: $event.trim() })"
      />
    </template>
    <template #cell-status="{ row }">
      <select
        v-bind="editor('Status', row)"
        class="control quiet editor status"
        :class="row.status"
        :value="row.status"
        @change="setStatus(row, $event)"
      >
        <option v-for="{ value, label } in STATUS_OPTIONS" :key="value" :value>{{ label }}</option>
      </select>
    </template>
    <template #cell-cost="{ row }">
      <UiNumber
        v-bind="editor('Cost', row)"
        class="quiet cost"
        :model-value="row.cost"
        :placeholder="row.cost"
        :max="HIGHEST_COST"
        optional
        lazy
        @update:model-value="editHosts([row.host], { cost: $event })"
      />
    </template>
    <template #cell-crownJewel="{ row }">
      <button
        v-bind="editor('Crown jewel', row)"
        type="button"
        class="jewel"
        title="Crown jewel"
        :aria-pressed="row.crownJewel"
        @click="editHosts([row.host], { crownJewel: !row.crownJewel })"
      >
        <Gem />
      </button>
    </template>
  </DataTable>
</template>

<style scoped>
.host {
  font-weight: 500;
}
.editor {
  flex: 1;
  margin-inline: -7px;
}
[role='row']:not(:hover) .editor::placeholder {
  color: transparent;
}
.status {
  appearance: none;
  cursor: pointer;
}
.status option {
  background: var(--surface-raised);
  color: var(--text);
}
select.status.quiet.free {
  color: var(--text-muted);
}
select.status.quiet.hardened {
  color: var(--good);
}
select.status.quiet.required {
  color: var(--accent-text);
}
select.status.quiet.excluded {
  color: var(--warn);
}
.cost {
  flex: 1;
  margin-inline: -5px;
  text-align: right;
}
.cost::-webkit-inner-spin-button {
  display: none;
}
.jewel {
  display: grid;
  place-items: center;
  width: 26px;
  height: 26px;
  color: transparent;
}
[role='row']:hover .jewel:enabled[aria-pressed='false'] {
  color: var(--series-grey);
}
.jewel[aria-pressed='true'] {
  color: var(--warn);
}
</style>
