<script setup lang="ts">
import { computed, ref } from 'vue'
import type { InventoryRow } from '../../../../src-main/service/inventory/api.ts'
import { useAction } from '../../../api/index.ts'
import { UiButton, UiDialog, UiField, UiInput } from '../../../components/index.ts'
import { editHosts, isBlank, type FieldEdits } from './fields.ts'
import InventoryForm from './InventoryForm.vue'

/** Without a row, it adds one. */
const { row } = defineProps<{ row: InventoryRow | null }>()
const emit = defineEmits<{ close: [] }>()

const host = ref(row?.host ?? '')
const name = ref(row?.name ?? '')
const fields = ref<FieldEdits>({
  owner: row?.owner,
  group: row?.group,
  cost: row?.cost,
  status: row?.status,
  crownJewel: row?.crownJewel,
})

const isRange = computed(() => /^[\da-f.:]+\/\d*$/i.test(host.value.trim()))
const edits = computed(() =>
  isRange.value || (!row && !name.value) ? fields.value : { ...fields.value, name: name.value },
)
const saysSomething = computed(() =>
  Object.values(edits.value).some((value) => !isBlank(value ?? null)),
)

const save = useAction(async () => {
  if (await editHosts([host.value.trim()], edits.value, 'row')) emit('close')
})
</script>

<template>
  <UiDialog
    open
    :title="row ? `Edit ${row.host}` : 'Add a range or host'"
    description="A range sets defaults for every host in it. Field by field, the most specific row wins."
    @update:open="emit('close')"
    @submit="save.run()"
  >
    <UiField v-if="!row" label="Range, address or name">
      <UiInput v-model="host" placeholder="Such as 10.20.0.0/16" />
    </UiField>
    <UiField v-if="!isRange" label="Name"><UiInput v-model="name" /></UiField>
    <InventoryForm v-model="fields" blank="Not set" />
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton
        variant="primary"
        type="submit"
        :busy="save.pending"
        :disabled="!host.trim() || (!row && !saysSomething)"
      >
        Save
      </UiButton>
    </template>
  </UiDialog>
</template>
