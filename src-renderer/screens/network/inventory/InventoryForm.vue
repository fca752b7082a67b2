<script setup lang="ts">
import { UiField, UiInput, UiNumber, UiSelect } from '../../../components/index.ts'
import { GLOSSARY } from '../../../glossary.ts'
import { HIGHEST_COST, STATUS_OPTIONS, type FieldEdits } from './fields.ts'

/** `blank` says what becomes of a field that is not filled in. */
defineProps<{ blank: string }>()
const fields = defineModel<FieldEdits>({ required: true })

function set(change: FieldEdits): void {
  fields.value = { ...fields.value, ...change }
}
</script>

<template>
  <div class="fields">
    <UiField label="Owner" class="wide">
      <UiInput
        :model-value="fields.owner ?? ''"
        :placeholder="blank"
        @update:model-value="set({ owner: $event })"
      />
    </UiField>
    <UiField label="Site or group">
      <UiInput
        :model-value="fields.group ?? ''"
        :placeholder="blank"
        @update:model-value="set({ group: $event })"
      />
    </UiField>
    <UiField label="Cost to harden">
      <UiNumber
        class="cost"
        :model-value="fields.cost ?? null"
        :max="HIGHEST_COST"
        :placeholder="blank"
        optional
        @update:model-value="set({ cost: $event })"
      />
    </UiField>
    <UiField label="Status">
      <UiSelect
        :model-value="fields.status ?? null"
        :options="[{ value: null, label: blank }, ...STATUS_OPTIONS]"
        @update:model-value="set({ status: $event })"
      />
    </UiField>
    <UiField label="Crown jewel">
      <UiSelect
        :model-value="fields.crownJewel ?? null"
        :options="[
          { value: null, label: blank },
          { value: true, label: 'Yes' },
          { value: false, label: 'No' },
        ]"
        @update:model-value="set({ crownJewel: $event })"
      />
    </UiField>
  </div>
  <p class="small muted">{{ GLOSSARY.status.meaning }}</p>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}
.wide {
  grid-column: 1 / -1;
}
.cost {
  width: 100%;
}
</style>
