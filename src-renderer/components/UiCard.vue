<script setup lang="ts">
defineProps<{
  title?: string
  subtitle?: string
  /** No padding around the body, for a table or a map. */
  flush?: boolean
}>()
</script>

<template>
  <section class="card">
    <header v-if="title || $slots.title || $slots.actions" class="row" :class="{ ruled: flush }">
      <div class="grow">
        <h2 v-if="title || $slots.title">
          <slot name="title">{{ title }}</slot>
        </h2>
        <p v-if="subtitle" class="small muted">{{ subtitle }}</p>
      </div>
      <slot name="actions" />
    </header>
    <div class="body" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
:where(.card) {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
  box-shadow: var(--shadow);
}
header {
  flex: none;
  min-height: 44px;
  padding: var(--space-2) var(--space-4);
}
header:has(p) {
  padding-block: var(--space-3);
}
.ruled {
  border-bottom: 1px solid var(--border);
}
.body {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: var(--space-3);
  min-height: 0;
  padding: var(--space-4);
}
header + .body {
  padding-top: 0;
}
.flush {
  gap: 0;
  padding: 0;
  overflow: hidden;
  border-radius: calc(var(--radius-lg) - 1px);
}
header + .flush {
  border-top-left-radius: 0;
  border-top-right-radius: 0;
}
</style>
