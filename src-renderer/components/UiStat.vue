<script setup lang="ts">
import { formatNumber } from '../format.ts'
import type { TermName } from '../glossary.ts'
import GlossaryTerm from './GlossaryTerm.vue'
import type { Tone } from './types.ts'

defineProps<{
  label: string
  value: number | string
  hint?: string
  term?: TermName
  tone?: Tone
}>()
</script>

<template>
  <dl class="stat">
    <dt class="small muted">
      <GlossaryTerm v-if="term" :term>{{ label }}</GlossaryTerm>
      <template v-else>{{ label }}</template>
    </dt>
    <dd class="value" :class="tone && ['toned', `tone-${tone}`]">
      {{ typeof value === 'number' ? formatNumber(value) : value }}
    </dd>
    <dd v-if="hint" class="small muted">{{ hint }}</dd>
  </dl>
</template>

<style scoped>
.stat {
  min-width: 0;
}
.value {
  font-size: var(--text-xl);
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.35;
  white-space: nowrap;
}
.toned {
  color: var(--tone);
}
</style>
