<script setup lang="ts">
defineProps<{
  title: string
  /** The one question that the screen answers. */
  question: string
  /** The body is as tall as the window, for children that share it out. Otherwise it scrolls. */
  fill?: boolean
}>()
</script>

<template>
  <div class="screen">
    <header class="row">
      <h1>{{ title }}</h1>
      <p class="muted grow truncate">{{ question }}</p>
      <slot name="actions" />
    </header>
    <div class="screen-body" :class="{ fill }"><slot /></div>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  height: 100%;
}
header {
  flex: none;
  height: 52px;
  padding: 0 var(--space-5);
  border-bottom: 1px solid var(--border);
}
h1 {
  margin-right: var(--space-1);
  font-size: var(--text-lg);
  font-weight: 600;
  letter-spacing: -0.01em;
}
.screen-body {
  position: relative;
  display: grid;
  flex: 1;
  grid-auto-rows: max-content;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-4);
  min-height: 0;
  padding: var(--space-4) var(--space-5);
  overflow: auto;
}
.fill {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
}
</style>
