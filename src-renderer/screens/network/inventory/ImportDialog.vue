<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type {
  InventoryChoices,
  InventoryColumn,
} from '../../../../src-main/service/inventory/api.ts'
import { call, useAction } from '../../../api/index.ts'
import {
  UiBadge,
  UiButton,
  UiDialog,
  UiField,
  UiNotice,
  UiSegmented,
  UiSelect,
  type Option,
} from '../../../components/index.ts'
import MappingPreview from '../../../components/MappingPreview.vue'
import { counted, fileName, formatNumber } from '../../../format.ts'
import { useImports, type WaitingInventory } from '../../../stores/imports.ts'

const FIELDS: Record<InventoryColumn, string> = {
  host: 'Host',
  name: 'Name',
  owner: 'Owner',
  group: 'Site or group',
  cost: 'Cost',
  status: 'Status',
  crownJewel: 'Crown jewel',
  aliases: 'Other addresses',
}
const MARKS: Option<InventoryChoices['decimalMark']>[] = [
  { value: undefined, label: 'Not known' },
  { value: '.', label: 'Point (1,250.00)' },
  { value: ',', label: 'Comma (1.250,00)' },
]
const SKIPS: Option<InventoryChoices['skip']>[] = [
  { value: 'cells', label: 'Leave out the cells' },
  { value: 'rows', label: 'Leave out their rows' },
]
const PREVIEW_ROWS = 3

const { file } = defineProps<{ file: WaitingInventory }>()
const imports = useImports()

const choices = shallowRef<InventoryChoices>({ columns: {}, skip: 'cells' })
const preview = shallowRef(file.preview)
const columns = computed(() => preview.value.mapping.columns ?? {})
const titles = computed((): Option<string | undefined>[] => [
  { value: undefined, label: 'None' },
  ...preview.value.columns.filter(Boolean).map((column) => ({ value: column, label: column })),
])

const refresh = useAction(async (asked: InventoryChoices) => {
  const answer = await call('inventory.preview', { path: file.path, choices: asked })
  if (asked === choices.value) preview.value = answer
})
watch(choices, (asked) => void refresh.run(asked))

function choose(change: InventoryChoices): void {
  choices.value = { ...choices.value, ...change }
}

function fieldOf(column: string | undefined): InventoryColumn | undefined {
  const fields = Object.keys(FIELDS) as InventoryColumn[]
  return fields.find((field) => column !== undefined && columns.value[field] === column)
}

function labelOf(column: string): string | undefined {
  const field = fieldOf(column)
  return field && FIELDS[field]
}

/** A column has one field: it leaves the one it had. */
function assign(field: InventoryColumn, column: string | undefined): void {
  const earlier = fieldOf(column)
  choose({
    columns: { ...choices.value.columns, ...(earlier && { [earlier]: '' }), [field]: column ?? '' },
  })
}

const submit = useAction(() => imports.finishInventory(file.path, choices.value))
</script>

<template>
  <UiDialog
    open
    :title="`Import ${fileName(file.path)}`"
    description="Check which column is which. Only Host is needed, and your choice is remembered for files with the same columns."
    :width="900"
    @update:open="imports.waitingInventory = null"
    @submit="submit.run()"
  >
    <div class="fields">
      <UiField v-for="(label, field) in FIELDS" :key="field" :label>
        <UiSelect
          :model-value="columns[field]"
          :options="titles"
          @update:model-value="assign(field, $event)"
        />
      </UiField>
      <UiField v-if="preview.doubtfulCosts" label="Decimal mark">
        <UiSelect
          :model-value="preview.mapping.decimalMark"
          :options="MARKS"
          @update:model-value="choose({ decimalMark: $event })"
        />
      </UiField>
    </div>

    <MappingPreview
      :columns="preview.columns"
      :rows="preview.rows.slice(0, PREVIEW_ROWS)"
      :role-of="labelOf"
    />

    <UiNotice v-if="!columns.host" tone="warn">
      Choose the column that has each host's address, range or name.
    </UiNotice>
    <template v-else-if="preview.problemRows > 0">
      <div class="row">
        <h3 class="grow">
          {{ formatNumber(preview.problemRows) }} of {{ counted(preview.total, 'row') }} cannot be
          read in full
        </h3>
        <UiSegmented
          :model-value="choices.skip"
          :options="SKIPS"
          label="What to leave out"
          @update:model-value="choose({ skip: $event })"
        />
      </div>
      <div class="problems" tabindex="0" role="group" aria-label="Cells that cannot be read">
        <table class="plain-table small">
          <thead>
            <tr>
              <th scope="col">Line</th>
              <th scope="col">Host</th>
              <th scope="col">Problem</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ line, host, marks, message }, index) in preview.problems" :key="index">
              <td>{{ line }}</td>
              <td class="host">
                {{ host }}
                <UiBadge v-for="mark in marks" :key="mark" tone="warn">is {{ mark }}</UiBadge>
              </td>
              <td>{{ message }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </template>

    <template #footer>
      <UiButton @click="imports.waitingInventory = null">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :disabled="!columns.host" :busy="submit.pending">
        Import
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: var(--space-3);
}
.problems {
  flex: none;
  max-height: 164px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
}
.host {
  white-space: nowrap;
}
</style>
