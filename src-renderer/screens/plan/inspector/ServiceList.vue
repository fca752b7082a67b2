<script setup lang="ts">
import { computed } from 'vue'
import type { ServedPort } from '../../../../src-main/service/network/api.ts'
import { counted } from '../../../format.ts'

const { services } = defineProps<{ services: readonly ServedPort[] }>()

const portOf = ({ name, port, protocol }: ServedPort): string =>
  `${name} ${port}/${protocol}`.trim()
const details = computed(() =>
  services.map((service) => `${portOf(service)}: ${counted(service.clients, 'client')}`).join('\n'),
)
</script>

<template>
  <dt>Services</dt>
  <dd class="truncate" :class="{ muted: services.length === 0 }" :title="details">
    {{ services.map(portOf).join(', ') || 'None observed' }}
  </dd>
</template>
