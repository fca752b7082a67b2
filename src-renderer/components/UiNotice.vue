<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'
import type { Tone } from './types.ts'

const ICONS = {
  neutral: Info,
  info: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleAlert,
}

const { tone = 'info' } = defineProps<{ tone?: Tone; title?: string }>()
</script>

<template>
  <div class="notice" :class="`tone-${tone}`" :role="tone === 'bad' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" class="icon" />
    <div class="grow words">
      <strong v-if="title">{{ title }}</strong>
      <slot />
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  gap: 10px;
  padding: 9px var(--space-3);
  border: 1px solid var(--notice-edge);
  border-radius: 8px;
  background: var(--tone-soft);
}
.icon {
  margin-top: 1px;
  color: var(--tone);
}
.words {
  overflow-wrap: anywhere;
}
strong {
  display: block;
}
.actions {
  flex: none;
  margin: -4px -4px -4px 0;
}
</style>
