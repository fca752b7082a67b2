<script setup lang="ts">
import type { HostSample } from '../../../src-main/service/policy/api.ts'
import { HostName } from '../../components/index.ts'
import { examplesText, hostsText } from './traffic.ts'

defineProps<{ hosts: HostSample }>()
</script>

<template>
  <HostName v-if="hosts.total === 1" :host="hosts.examples[0]" />
  <span v-else class="truncate" :title="examplesText(hosts)">
    {{ hostsText(hosts) }} <bdi class="small muted">{{ examplesText(hosts) }}</bdi>
  </span>
</template>
