<script setup lang="ts">
import type { Readiness } from '../../src-main/service/studies/api.ts'
import { useQuery } from '../api/index.ts'
import { QueryState, UiCard, UiNotice, UiStat, type Tone } from '../components/index.ts'
import { formatShare } from '../format.ts'
import ExportButton from './ExportButton.vue'

const readiness = useQuery('study.readiness', {}, ['network'])

function toneOf({ notice, hosts, ipv6Only }: Readiness): Tone {
  if (notice) return 'warn'
  return hosts > 0 && ipv6Only === hosts ? 'good' : 'neutral'
}

function ofAll(count: number, { hosts }: Readiness): string {
  return `${formatShare(count / Math.max(1, hosts))} of hosts`
}
</script>

<template>
  <UiCard
    title="Can an intruder scan for hosts?"
    subtitle="Chokepoints work if an intruder can only follow links in use. That takes IPv6 addresses that are hard to guess."
  >
    <template #actions><ExportButton study="readiness" /></template>
    <QueryState v-slot="{ data }" :query="readiness">
      <UiNotice :tone="toneOf(data)">{{ data.meaning }}</UiNotice>
      <div class="counts">
        <UiStat label="IPv4 only" :value="data.ipv4Only" :hint="ofAll(data.ipv4Only, data)" />
        <UiStat label="Dual-stack" :value="data.dualStack" hint="As the inventory shows" />
        <UiStat label="IPv6 only" :value="data.ipv6Only" :hint="ofAll(data.ipv6Only, data)" />
        <UiStat
          class="apart"
          label="Guessable: low-byte"
          :value="data.guessable.lowByte"
          hint="Such as ::53"
        />
        <UiStat label="Guessable: EUI-64" :value="data.guessable.eui64" hint="From a MAC address" />
        <UiStat
          label="Guessable: embedded IPv4"
          :value="data.guessable.embeddedIpv4"
          hint="Such as ::10:0:0:5"
        />
      </div>
    </QueryState>
  </UiCard>
</template>

<style scoped>
.counts {
  display: grid;
  grid-template-columns: repeat(6, auto);
  gap: var(--space-4);
}
.apart {
  padding-left: var(--space-5);
  border-left: 1px solid var(--border);
}
</style>
