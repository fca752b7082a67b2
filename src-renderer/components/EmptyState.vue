<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ title: string; icon?: Component }>()
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="emblem"><component :is="icon" /></span>
    <h2>{{ title }}</h2>
    <p v-if="$slots.default" class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: var(--space-6) var(--space-5);
  text-align: center;
}
.emblem {
  display: grid;
  place-items: center;
  width: 44px;
  height: 44px;
  margin-bottom: var(--space-2);
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent-text);
}
.emblem .lucide {
  width: 22px;
  height: 22px;
}
h2 {
  font-size: var(--text-lg);
}
p {
  max-width: 460px;
  overflow-wrap: anywhere;
}
.actions {
  margin-top: var(--space-3);
}
</style>
