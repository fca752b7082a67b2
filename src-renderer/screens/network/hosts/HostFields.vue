<script setup lang="ts">
import type { HostRow } from '../../../../src-main/service/network/api.ts'
import { UiField, UiInput, UiNumber, UiSelect, UiSwitch } from '../../../components/index.ts'
import { useProject } from '../../../stores/index.ts'
import { editHosts, HIGHEST_COST, STATUS_OPTIONS, type FieldEdits } from '../inventory/fields.ts'

const STATUS_HINTS = {
  free: 'May be picked as a chokepoint.',
  hardened: 'Already a chokepoint, at no cost.',
  required: 'Always picked, at its cost.',
  excluded: 'Never picked as a chokepoint.',
}

const { host } = defineProps<{ host: HostRow }>()
const project = useProject()

function edit(edits: FieldEdits): void {
  void editHosts([host.host], edits)
}
</script>

<template>
  <fieldset class="fields" :disabled="project.readOnly">
    <UiField label="Name" class="wide">
      <UiInput :model-value="host.name" lazy @update:model-value="edit({ name: $event.trim() })" />
    </UiField>
    <UiField label="Owner">
      <UiInput
        :model-value="host.owner"
        :placeholder="host.owner"
        lazy
        @update:model-value="edit({ owner: $event.trim() })"
      />
    </UiField>
    <UiField label="Group">
      <UiInput
        :model-value="host.group"
        :placeholder="host.group"
        lazy
        @update:model-value="edit({ group: $event.trim() })"
      />
    </UiField>
    <UiField label="Status">
      <UiSelect
        :model-value="host.status"
        :options="STATUS_OPTIONS"
        @update:model-value="edit({ status: $event })"
      />
    </UiField>
    <UiField label="Cost to harden">
      <UiNumber
        class="cost"
        :model-value="host.cost"
        :placeholder="host.cost"
        :max="HIGHEST_COST"
        optional
        lazy
        @update:model-value="edit({ cost: $event })"
      />
    </UiField>
    <p class="small muted hint">{{ STATUS_HINTS[host.status] }}</p>
    <UiSwitch
      label="Crown jewel"
      :model-value="host.crownJewel"
      @update:model-value="edit({ crownJewel: $event })"
    />
  </fieldset>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px var(--space-2);
}
.cost {
  width: 100%;
}
.wide,
.hint {
  grid-column: 1 / -1;
}
.hint {
  margin-top: -6px;
}
</style>
