<script setup lang="ts">
import type { HostDetail } from '../../../../src-main/service/network/api.ts'
import { counted, formatNumber } from '../../../format.ts'
import ServiceList from './ServiceList.vue'

defineProps<{ host: HostDetail }>()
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
    <dd>{{ formatNumber(host.cost) }}</dd>
    <ServiceList :services="host.services" />
  </dl>
</template>
