<script setup lang="ts">
import { UiSwitch } from '../../components/index.ts'
import { formatDuration } from '../../format.ts'

defineProps<{ exactSeconds: number; disabled?: boolean }>()
const model = defineModel<boolean>({ required: true })
</script>

<template>
  <UiSwitch
    v-model="model"
    class="small"
    :disabled
    :label="`Estimate betweenness (exact BET may take ${formatDuration(exactSeconds)})`"
  />
</template>
