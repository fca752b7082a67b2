<script setup lang="ts">
import type { ServedPort } from '../../../../src-main/service/network/api.ts'
import { counted } from '../../../format.ts'
import { useNavigation } from '../../../stores/index.ts'

const MOST_SHOWN = 2

defineProps<{ host: string; services: readonly ServedPort[] }>()
const { showTraffic } = useNavigation()

const portOf = ({ name, port, protocol }: ServedPort): string => name || `${port}/${protocol}`
const filterOf = ({ port, protocol }: ServedPort): string =>
  protocol === 'tcp or udp' ? String(port) : `${protocol}/${port}`
</script>

<template>
  <dt>Serves</dt>
  <dd v-if="services.length === 0" class="muted">Nothing observed</dd>
  <dd v-else class="row services">
    <button
      v-for="service in services.slice(0, MOST_SHOWN)"
      :key="filterOf(service)"
      class="link truncate"
      :title="`List the clients of ${filterOf(service)}`"
      @click="showTraffic({ host, end: 'server', service: filterOf(service) })"
    >
      {{ portOf(service) }}: {{ counted(service.clients, 'client') }}
    </button>
    <button
      v-if="services.length > MOST_SHOWN"
      class="link more"
      @click="showTraffic({ host, end: 'server' })"
    >
      All services
    </button>
  </dd>
</template>

<style scoped>
.services {
  gap: var(--space-3);
}
.more {
  flex: none;
}
</style>
