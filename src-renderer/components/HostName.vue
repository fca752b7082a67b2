<script setup lang="ts">
import type { HostLabel } from '../../src-main/service/network/api.ts'

defineProps<{
  host: HostLabel
  /** Only the name, or the address of a host that has none. */
  short?: boolean
}>()
</script>

<template>
  <span class="host truncate" :title="host.name ? `${host.name} (${host.host})` : host.host">
    <bdi class="name">{{ host.name || host.host }}</bdi>
    <bdi v-if="host.name && host.name !== host.host && !short" class="address small muted">
      {{ ` ${host.host}` }}
    </bdi>
  </span>
</template>

<style scoped>
.host {
  max-width: 100%;
}
.name {
  font-weight: 500;
}
.address {
  margin-left: 3px;
}
</style>
