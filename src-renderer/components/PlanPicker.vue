<script setup lang="ts">
import { computed } from 'vue'
import { useSelection } from '../stores/selection.ts'
import UiField from './UiField.vue'
import UiSelect from './UiSelect.vue'

const selection = useSelection()
const options = computed(() =>
  (selection.plans ?? []).map(({ id, name }) => ({ value: id, label: name })),
)
</script>

<template>
  <UiField v-if="selection.plan" label="Plan" inline>
    <UiSelect v-model="selection.planId" class="plans" :options />
  </UiField>
</template>

<style scoped>
.plans {
  width: 220px;
}
</style>
