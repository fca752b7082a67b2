<script setup lang="ts">
import { computed, ref } from 'vue'
import type { EnsembleView, HeuristicName } from '../../src-main/service/studies/api.ts'
import { call, useAction } from '../api/index.ts'
import { JobProgress, UiButton, UiField, UiNumber, UiSelect } from '../components/index.ts'
import { useJobs } from '../stores/index.ts'

const METHODS: Record<string, HeuristicName[]> = {
  DEG: ['deg'],
  'DEG and GRD': ['deg', 'grd'],
  'DEG, GRD and IVB (slow)': ['deg', 'grd', 'ivb'],
  'All four (very slow)': ['deg', 'grd', 'ivb', 'bet'],
}
const CHOICES = Object.entries(METHODS).map(([label, value]) => ({ label, value }))

const { last } = defineProps<{ last: EnsembleView | null }>()

const jobs = useJobs()
const job = computed(() => jobs.of('study.runEnsemble'))
const samples = ref(last?.samples ?? 100)
const seed = ref(last?.seed ?? 1)
const lastChoice = CHOICES.find(({ value }) => value.join() === last?.methods.join())
const methods = ref((lastChoice ?? CHOICES[1]).value)

const draw = useAction(() =>
  call('study.runEnsemble', { samples: samples.value, seed: seed.value, methods: methods.value }),
)
</script>

<template>
  <JobProgress v-if="job" :job />
  <form v-else class="row wrap settings" @submit.prevent="draw.run()">
    <UiField label="Samples" inline>
      <UiNumber v-model="samples" class="short" integer :min="1" :max="10000" />
    </UiField>
    <UiField label="Seed" inline><UiNumber v-model="seed" class="short" integer /></UiField>
    <UiField label="Best of" inline><UiSelect v-model="methods" :options="CHOICES" /></UiField>
    <UiButton type="submit" :busy="draw.pending">Draw random networks</UiButton>
  </form>
</template>

<style scoped>
.settings {
  gap: var(--space-2) var(--space-4);
}
.short {
  width: 84px;
}
</style>
