<script setup lang="ts">
import type { HostDetail } from '../../../../src-main/service/network/api.ts'
import { counted } from '../../../format.ts'
import { useProject } from '../../../stores/index.ts'
import ServiceList from './ServiceList.vue'

defineProps<{ host: HostDetail }>()
const { price } = useProject()
</script>

<template>
  <dl class="facts">
    <dt>Role</dt>
    <dd>
      {{ host.role || 'Ordinary host' }} with {{ counted(host.links, 'link')
      }}{{ host.crownJewel ? ', and a crown jewel' : '' }}
    </dd>
    <dt>Owner</dt>
    <dd class="truncate" :class="{ muted: !host.owner }">{{ host.owner || 'Not known' }}</dd>
    <dt>Cost</dt>
    <dd>{{ price(host.cost) }}</dd>
    <ServiceList :host="host.host" :services="host.services" />
  </dl>
</template>
