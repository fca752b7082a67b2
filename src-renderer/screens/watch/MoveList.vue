<script setup lang="ts">
import type { HostLabel } from '../../../src-main/service/network/api.ts'
import { HostName, UiBadge } from '../../components/index.ts'

defineProps<{ added: readonly HostLabel[]; removed: readonly HostLabel[] }>()
</script>

<template>
  <ul class="moves" aria-label="Moves" tabindex="0">
    <li v-for="host in added" :key="host.host" class="row">
      <UiBadge tone="good">Harden</UiBadge><HostName :host />
    </li>
    <li v-for="host in removed" :key="host.host" class="row">
      <UiBadge tone="neutral">Give up</UiBadge><HostName :host />
    </li>
  </ul>
</template>

<style scoped>
.moves {
  min-height: 0;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
li {
  padding: 2px 0;
}
</style>
