<script setup lang="ts">
import { Coins, Columns2, Copy, FileUp, Pencil, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { attempt, call, desktop } from '../../api/index.ts'
import { PlanPicker, UiButton, UiDialog, UiField, UiInput, UiMenu } from '../../components/index.ts'
import type { MenuItem } from '../../components/index.ts'
import { useSelection, useToasts } from '../../stores/index.ts'
import { usePlan } from './use-plan.ts'

const emit = defineEmits<{ compare: [] }>()

const [selection, toasts] = [useSelection(), useToasts()]
const { query, run, locked, editingCosts } = usePlan()
const canCompare = computed(() => (selection.plans?.length ?? 0) > 1)

const editing = ref(false)
const fields = ref({ id: '', name: '', notes: '' })

function edit(): void {
  if (!query.data) return
  const { id, name, notes } = query.data
  fields.value = { id, name, notes }
  editing.value = true
}

async function save(): Promise<void> {
  if (await run('plan.update', { ...fields.value })) editing.value = false
}

async function fromFile(): Promise<void> {
  const [path] = (await attempt(() => desktop('chooseFiles', 'hostList'))) ?? []
  if (path) await run('plan.fromFile', { path })
}

async function remove(id: string, name: string): Promise<void> {
  await call('plan.remove', { id })
  toasts.show(`Removed “${name}”. Undo brings it back.`)
}

const items = computed((): MenuItem[] => {
  const disabled = locked.value
  const listed = { label: 'New plan from a file of hosts…', icon: FileUp, disabled, run: fromFile }
  if (!selection.plan) return [listed]
  const { id, name } = selection.plan
  return [
    { label: 'Name and notes…', icon: Pencil, disabled, run: edit },
    { label: 'Duplicate', icon: Copy, disabled, run: () => run('plan.duplicate', { id }) },
    listed,
    { label: 'Costs…', icon: Coins, disabled, run: () => (editingCosts.value = true) },
    'separator',
    {
      label: 'Remove',
      icon: Trash2,
      disabled,
      danger: true,
      run: () => attempt(() => remove(id, name)),
    },
  ]
})
</script>

<template>
  <UiButton v-if="canCompare" :icon="Columns2" @click="emit('compare')">Compare plans</UiButton>
  <PlanPicker />
  <UiMenu label="Plan actions" :items />

  <UiDialog
    v-model:open="editing"
    title="Name and notes"
    description="Both appear in the printed plan."
    @submit="save"
  >
    <UiField label="Name"><UiInput v-model="fields.name" maxlength="200" /></UiField>
    <UiField label="Notes"><UiInput v-model="fields.notes" :rows="5" maxlength="20000" /></UiField>
    <template #footer>
      <UiButton @click="editing = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :disabled="!fields.name.trim()">Save</UiButton>
    </template>
  </UiDialog>
</template>
