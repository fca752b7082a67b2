<script setup lang="ts">
import { computed } from 'vue'
import { parsePorts } from '../../../../src-main/common/port-spans.ts'
import type { ScopeView } from '../../../../src-main/service/network/api.ts'
import { UiCard } from '../../../components/index.ts'
import { useToasts } from '../../../stores/index.ts'
import AddEntries from './AddEntries.vue'
import { addToScope, removeFromScope } from './change-scope.ts'
import { describeEffect, describePorts } from './entries.ts'
import EntryList from './EntryList.vue'

const { view } = defineProps<{ view: ScopeView }>()
const toasts = useToasts()

const hosts = computed(() =>
  view.scope.excludedHosts.map((host, index) => ({
    text: host,
    effect: describeEffect(view.effects, 'excludedHosts', index),
    remove: () => removeFromScope('excludedHosts', host),
  })),
)
const kept = computed(() =>
  view.scope.keptSuspects.map((host) => ({
    text: host,
    remove: () => removeFromScope('keptSuspects', host),
  })),
)
const ports = computed(() =>
  view.scope.excludedPorts.map((span, index) => ({
    text: describePorts(span),
    effect: describeEffect(view.effects, 'excludedPorts', index),
    remove: () => removeFromScope('excludedPorts', span),
  })),
)

async function addPorts(entries: string[]): Promise<boolean> {
  const spans = entries.map(parsePorts)
  if (spans.every((span) => span !== null)) return addToScope('excludedPorts', spans)
  const wrong = entries[spans.indexOf(null)]
  toasts.show(`“${wrong}” is not a port from 0 to 65535, or a span such as udp 137-139.`, {
    tone: 'bad',
  })
  return false
}
</script>

<template>
  <UiCard
    title="Hosts left out"
    subtitle="Such as scanners, or a guest network. Their links go with them."
  >
    <EntryList label="Hosts left out" :entries="hosts" />
    <AddEntries
      label="Leave out a host or range"
      placeholder="An address, range or name"
      action="Leave out"
      :add="(entries) => addToScope('excludedHosts', entries)"
    />
    <template v-if="kept.length > 0">
      <p class="small muted">Flagged as a scanner, monitor or NAT gateway, and kept by you:</p>
      <EntryList label="Flagged hosts that were kept" :entries="kept" chips />
    </template>
  </UiCard>
  <UiCard
    title="Ports left out"
    subtitle="Services that you judge an intruder cannot spread through."
  >
    <EntryList label="Ports left out" :entries="ports" />
    <AddEntries
      label="Leave out a port"
      placeholder="Such as 123, tcp/9100 or udp 137-139"
      action="Leave out"
      :add="addPorts"
    />
  </UiCard>
</template>
