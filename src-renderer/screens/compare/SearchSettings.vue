<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import { ref } from 'vue'
import { UiButton, UiDialog, UiField, UiNumber } from '../../components/index.ts'

const SECONDS = { least: 0.1, most: 86_400 }

defineProps<{ disabled?: boolean }>()
const seconds = defineModel<number>('seconds', { required: true })
const seed = defineModel<number>('seed', { required: true })
const open = ref(false)
</script>

<template>
  <UiButton
    variant="ghost"
    :icon="SlidersHorizontal"
    label="Search settings"
    :disabled
    @click="open = true"
  />
  <UiDialog
    v-model:open="open"
    title="Search settings"
    description="They apply to the next run."
    :width="400"
    @submit="open = false"
  >
    <UiField label="Seconds" hint="How long the optimiser may search. Stop ends it sooner.">
      <UiNumber v-model="seconds" :min="SECONDS.least" :max="SECONDS.most" />
    </UiField>
    <UiField
      label="Seed"
      hint="Another seed makes other random choices, and may find another plan."
    >
      <UiNumber v-model="seed" integer />
    </UiField>

    <template #footer><UiButton type="submit" variant="primary">Done</UiButton></template>
  </UiDialog>
</template>
