<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import type { ColumnMapping, ColumnRole } from '../../../src-main/service/sources/api.ts'
import { useAction } from '../../api/index.ts'
import {
  JobProgress,
  UiButton,
  UiDialog,
  UiField,
  UiNotice,
  UiSelect,
  type Option,
} from '../../components/index.ts'
import MappingPreview from '../../components/MappingPreview.vue'
import { counted } from '../../format.ts'
import { useImports, type Unmapped } from '../../stores/imports.ts'
import { useJobs } from '../../stores/index.ts'

const ROLES: Record<ColumnRole, string> = {
  client: 'Client',
  server: 'Server',
  clientPort: 'Client port',
  serverPort: 'Server port',
  protocol: 'Protocol',
  first: 'First seen',
  last: 'Last seen',
  count: 'Count',
  bytes: 'Bytes',
  action: 'Allowed or denied',
}
const DATE_ORDERS: Option<ColumnMapping['dateOrder']>[] = [
  { value: undefined, label: 'Work it out' },
  { value: 'dmy', label: 'Day first (31/01)' },
  { value: 'mdy', label: 'Month first (01/31)' },
]
const PREVIEW_ROWS = 6

const { table } = defineProps<{ table: Unmapped }>()

const imports = useImports()
const jobs = useJobs()
const job = computed(() => jobs.of('sources.import'))
const columns = reactive({ ...table.preview.guess.columns })
const dateOrder = ref(table.preview.guess.dateOrder)
const problem = ref<string | null>(null)

const choices: Option<string | undefined>[] = [
  { value: undefined, label: 'None' },
  ...table.preview.columns.map((column) => ({ value: column, label: column })),
]
const complete = computed(() => columns.client !== undefined && columns.server !== undefined)

function roleOf(column: string | undefined): ColumnRole | undefined {
  return (Object.keys(columns) as ColumnRole[]).find(
    (role) => column !== undefined && columns[role] === column,
  )
}

function labelOf(column: string): string | undefined {
  const role = roleOf(column)
  return role && ROLES[role]
}

/** A column has one role: it leaves the one it had. */
function assign(role: ColumnRole, column: string | undefined): void {
  const earlier = roleOf(column)
  if (earlier) columns[earlier] = undefined
  columns[role] = column
}

const submit = useAction(async () => {
  // An empty name says "none" outright, where an absent one leaves the importer to guess.
  const chosen = Object.keys(ROLES).map((role) => [role, columns[role as ColumnRole] ?? ''])
  problem.value = await imports.importMapped(table, {
    columns: Object.fromEntries(chosen),
    dateOrder: dateOrder.value,
  })
})
</script>

<template>
  <UiDialog
    open
    title="Which column is which?"
    :description="`${table.message} Only Client and Server are needed, and your choice is remembered for files with the same columns.`"
    :width="900"
    @update:open="imports.mapping = null"
    @submit="submit.run()"
  >
    <div class="roles">
      <UiField v-for="(label, role) in ROLES" :key="role" :label>
        <UiSelect
          :model-value="columns[role]"
          :options="choices"
          @update:model-value="assign(role, $event)"
        />
      </UiField>
      <UiField v-if="columns.first ?? columns.last" label="Dates">
        <UiSelect v-model="dateOrder" :options="DATE_ORDERS" />
      </UiField>
    </div>

    <MappingPreview
      :columns="table.preview.columns"
      :rows="table.preview.rows.slice(0, PREVIEW_ROWS)"
      :role-of="labelOf"
    />

    <JobProgress v-if="job" :job />
    <UiNotice v-else-if="problem" tone="bad">{{ problem }}</UiNotice>

    <template #footer>
      <UiButton variant="ghost" @click="imports.importInventory(table.path)"
        >It is an inventory of hosts</UiButton
      >
      <span class="grow" />
      <UiButton @click="imports.mapping = null">Not now</UiButton>
      <UiButton variant="primary" type="submit" :disabled="!complete" :busy="submit.pending">
        Import {{ counted(imports.alike(table).length, 'file') }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.roles {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: var(--space-3);
}
</style>
