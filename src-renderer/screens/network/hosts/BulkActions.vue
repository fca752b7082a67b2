<script setup lang="ts">
import { Combine, EyeOff, Pencil, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { HostFilter } from '../../../../src-main/service/network/api.ts'
import { call, useAction } from '../../../api/index.ts'
import { UiButton, UiDialog, UiField, UiSelect } from '../../../components/index.ts'
import { counted } from '../../../format.ts'
import { useProject, useSelection, useToasts } from '../../../stores/index.ts'
import { editHosts, isBlank, type FieldEdits } from '../inventory/fields.ts'
import InventoryForm from '../inventory/InventoryForm.vue'
import { leaveOut } from './leave-out.ts'

const { hosts, count } = defineProps<{ hosts: string[] | HostFilter; count: number }>()
const emit = defineEmits<{ done: [] }>()

const project = useProject()
const selection = useSelection()
const toasts = useToasts()
const listed = computed(() => (Array.isArray(hosts) ? hosts : []))

const editing = ref(false)
const fields = ref<FieldEdits>({})
const filledIn = computed(() => Object.entries(fields.value).filter(([, value]) => !isBlank(value)))

const edit = useAction(async (edits: FieldEdits) => {
  const changed = counted(count, 'host')
  if (!(await editHosts(hosts, edits))) return
  toasts.show(`Changed ${changed}.`, { tone: 'good' })
  emit('done')
})

const merging = ref(false)
const main = ref('')

function startMerge(): void {
  main.value = listed.value[0]
  merging.value = true
}

const merge = useAction(async () => {
  await call('inventory.merge', { hosts: [main.value, ...listed.value] })
  selection.host = main.value
  emit('done')
})

async function leaveAllOut(): Promise<void> {
  if (await leaveOut(listed.value)) emit('done')
}
</script>

<template>
  <div class="row bulk" role="group" aria-label="Selected hosts">
    <strong class="grow truncate numeric">{{ counted(count, 'host') }} selected</strong>
    <template v-if="!project.readOnly">
      <UiButton size="small" :icon="Pencil" @click="editing = true">Edit…</UiButton>
      <UiButton v-if="listed.length > 1" size="small" :icon="Combine" @click="startMerge"
        >Merge…</UiButton
      >
      <UiButton v-if="listed.length > 0" size="small" :icon="EyeOff" @click="leaveAllOut"
        >Leave out</UiButton
      >
    </template>
    <UiButton
      size="small"
      variant="ghost"
      :icon="X"
      label="Clear the selection"
      @click="emit('done')"
    />
  </div>

  <UiDialog
    v-model:open="editing"
    :title="`Edit ${counted(count, 'host')}`"
    description="Only the fields that you fill in change."
    @submit="edit.run(Object.fromEntries(filledIn))"
  >
    <InventoryForm v-model="fields" blank="Leave as it is" />
    <template #footer>
      <UiButton
        variant="ghost"
        title="Back to the values of their ranges, or the defaults"
        @click="edit.run({ owner: null, group: null, cost: null, status: null, crownJewel: null })"
      >
        Reset all five
      </UiButton>
      <span class="grow" />
      <UiButton @click="editing = false">Cancel</UiButton>
      <UiButton
        variant="primary"
        type="submit"
        :disabled="filledIn.length === 0"
        :busy="edit.pending"
        >Apply</UiButton
      >
    </template>
  </UiDialog>

  <UiDialog
    v-model:open="merging"
    :title="`Merge ${counted(count, 'host')} into one`"
    description="For one machine with several addresses, such as IPv4 and IPv6. It gets the links of them all, and is hardened once."
    @submit="merge.run()"
  >
    <UiField
      label="Main address"
      hint="The host goes by this one. You can separate them again in its panel."
    >
      <UiSelect v-model="main" :options="listed.map((host) => ({ value: host, label: host }))" />
    </UiField>
    <template #footer>
      <UiButton @click="merging = false">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :busy="merge.pending">Merge</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.bulk {
  flex: none;
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
  background: var(--accent-soft);
}
</style>
