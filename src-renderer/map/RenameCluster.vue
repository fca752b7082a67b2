<script setup lang="ts">
import { ref } from 'vue'
import type { MapMark } from '../../src-main/service/map/api.ts'
import type { PlacementRef } from '../../src-main/service/placements/api.ts'
import { call, messageOf } from '../api/client.ts'
import { UiButton, UiDialog, UiField, UiInput } from '../components/index.ts'
import { useProject } from '../stores/index.ts'

const { placement, mark } = defineProps<{ placement: PlacementRef; mark: MapMark }>()

const project = useProject()
const open = ref(false)
const name = ref('')
const error = ref<string | null>(null)

function start(): void {
  name.value = mark.clusterName
  error.value = null
  open.value = true
}

async function save(): Promise<void> {
  await call('cluster.rename', { placement, host: mark.host, name: name.value }).then(
    () => (open.value = false),
    (failure) => (error.value = messageOf(failure)),
  )
}
</script>

<template>
  <UiButton size="small" :disabled="project.readOnly" @click="start">Rename</UiButton>
  <UiDialog
    v-model:open="open"
    title="Rename the cluster"
    description="The name follows these hosts into other plans, the policy and the printed plan."
    :width="420"
    @submit="save"
  >
    <UiField label="Name" hint="Leave it empty to name it by what its hosts share." :error>
      <UiInput v-model="name" maxlength="100" @input="error = null" />
    </UiField>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton type="submit" variant="primary">Save</UiButton>
    </template>
  </UiDialog>
</template>
