<script setup lang="ts">
import { Radar } from '@lucide/vue'
import { useQuery } from '../api/index.ts'

const readiness = useQuery('study.readiness', {}, ['network'])
</script>

<template>
  <p v-if="readiness.data?.notice" class="row small muted scan" role="note">
    <Radar />
    <span class="truncate" :title="readiness.data.notice">{{ readiness.data.notice }}</span>
  </p>
</template>

<style scoped>
.scan {
  flex: none;
  gap: 6px;
}
.lucide {
  width: 14px;
  height: 14px;
  color: var(--warn);
}
</style>
