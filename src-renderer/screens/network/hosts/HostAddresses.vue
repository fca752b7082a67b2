<script setup lang="ts">
import type { HostRow } from '../../../../src-main/service/network/api.ts'
import { attempt, call } from '../../../api/index.ts'
import { useProject } from '../../../stores/index.ts'
import { editHosts } from '../inventory/fields.ts'
import AddEntries from '../scope/AddEntries.vue'

const { host } = defineProps<{ host: HostRow }>()
const project = useProject()

async function add(addresses: string[]): Promise<boolean> {
  const merged = await attempt(() => call('inventory.merge', { hosts: [host.host, ...addresses] }))
  return merged !== undefined
}
</script>

<template>
  <section>
    <h3>
      Seen as
      <button
        v-if="!project.readOnly && host.addresses.some((address) => address !== host.host)"
        type="button"
        class="link"
        @click="editHosts([host.host], { aliases: null })"
      >
        Separate
      </button>
    </h3>
    <p class="addresses">{{ host.addresses.join(', ') }}</p>
    <AddEntries
      v-if="!project.readOnly"
      label="Add an address to this host"
      placeholder="Another address or range"
      :add
    />
  </section>
</template>

<style scoped>
.addresses {
  margin-bottom: var(--space-2);
  overflow-wrap: anywhere;
}
</style>
