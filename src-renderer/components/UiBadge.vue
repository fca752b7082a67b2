<script setup lang="ts">
import type { Component } from 'vue'
import type { Tone } from './types.ts'

const { tone = 'neutral' } = defineProps<{ tone?: Tone; icon?: Component }>()
</script>

<template>
  <span class="badge" :class="`tone-${tone}`">
    <component :is="icon" v-if="icon" />
    <slot />
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 20px;
  padding: 0 7px;
  border-radius: 5px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: var(--text-xs);
  font-weight: 550;
  white-space: nowrap;
}
.lucide {
  width: 12px;
  height: 12px;
}
</style>
