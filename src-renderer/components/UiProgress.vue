<script setup lang="ts">
defineProps<{
  /** From 0 to 1, or null while unknown. */
  fraction: number | null
  label: string
}>()
</script>

<template>
  <div
    class="progress"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="fraction === null ? undefined : Math.round(fraction * 100)"
  >
    <div v-if="fraction === null" class="bar unknown" />
    <div v-else class="bar" :style="{ width: `${fraction * 100}%` }" />
  </div>
</template>

<style scoped>
.progress {
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}
.bar {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}
.unknown {
  width: 25%;
  animation: sweep 1.4s steps(40) infinite;
}
@keyframes sweep {
  from {
    transform: translateX(-100%);
  }
  to {
    transform: translateX(400%);
  }
}
</style>
