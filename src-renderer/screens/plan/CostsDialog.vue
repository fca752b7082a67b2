<script setup lang="ts">
import { ref, watch } from 'vue'
import { attempt, call } from '../../api/index.ts'
import { UiButton, UiDialog, UiField, UiInput, UiNumber } from '../../components/index.ts'
import { counted } from '../../format.ts'
import { usePlan } from './use-plan.ts'

const MOST_COST = 1e12

const { costs, editingCosts, locked } = usePlan()

const fields = ref<{ unit: string; defaultCost: number | null }>({ unit: '', defaultCost: null })
watch(editingCosts, () => {
  fields.value = { unit: costs.data?.unit ?? '', defaultCost: costs.data?.defaultCost ?? null }
})

async function save(): Promise<void> {
  const saved = await attempt(() => call('costs.set', { ...fields.value }))
  if (saved !== undefined) editingCosts.value = false
}
</script>

<template>
  <UiDialog
    v-model:open="editingCosts"
    title="Costs"
    description="For the whole project. The inventory prices single hosts and ranges."
    :width="440"
    @submit="save"
  >
    <UiField
      label="Cost of a host with no price"
      :hint="`It applies to ${counted(costs.data?.unpriced ?? 0, 'host')}. Left empty, they cost 1 each.`"
    >
      <UiNumber v-model="fields.defaultCost" optional :max="MOST_COST" />
    </UiField>
    <UiField label="Unit or currency" hint="Such as $, EUR or days. Changing it converts nothing.">
      <UiInput v-model="fields.unit" maxlength="30" />
    </UiField>
    <template #footer>
      <UiButton @click="editingCosts = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary" :disabled="locked">Save</UiButton>
    </template>
  </UiDialog>
</template>
