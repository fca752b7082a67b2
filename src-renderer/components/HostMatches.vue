<script setup lang="ts">
import { ComboboxItem, injectListboxRootContext } from 'reka-ui'
import { watch } from 'vue'
import type { HostRow } from '../../src-main/service/network/api.ts'
import HostName from './HostName.vue'

const { hosts } = defineProps<{ hosts: readonly HostRow[] }>()
const emit = defineEmits<{ pick: [host: HostRow] }>()

// Matches arrive after the typing that Reka reacts to, and Enter should take the best of them.
const listbox = injectListboxRootContext()
watch(
  () => hosts,
  () => listbox.highlightFirstItem(),
  { flush: 'post' },
)
</script>

<template>
  <ComboboxItem
    v-for="host in hosts"
    :key="host.host"
    class="floating-item"
    :value="host.host"
    @select="emit('pick', host)"
  >
    <HostName class="grow" :host />
    <span class="small muted">{{ host.role }}</span>
  </ComboboxItem>
</template>
