<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
</script>

<template>
  <LoaderCircle class="spinner" aria-hidden="true" />
</template>

<style scoped>
.spinner {
  animation: spin 0.9s steps(18) infinite;
}
@keyframes spin {
  to {
    transform: rotate(360deg);
  }
}
</style>
