<script setup lang="ts">
import {
  ComboboxAnchor,
  ComboboxContent,
  ComboboxInput,
  ComboboxItem,
  ComboboxPortal,
  ComboboxRoot,
} from 'reka-ui'
import { ref } from 'vue'
import type { HostLabel } from '../../src-main/service/api/network.ts'
import { useQuery } from '../api/index.ts'
import { useFieldAttributes } from './field.ts'
import HostName from './HostName.vue'

const MOST_MATCHES = 8

const { placeholder = 'Find a host…' } = defineProps<{
  label: string
  placeholder?: string
  disabled?: boolean
}>()
/** The box empties after each pick: whoever asked shows the host. */
const emit = defineEmits<{ pick: [host: HostLabel] }>()
const field = useFieldAttributes()

const open = ref(false)
const search = ref('')
const matches = useQuery(
  'network.hosts',
  () => (open.value ? { filter: { search: search.value }, limit: MOST_MATCHES } : null),
  ['network'],
)

function pick({ host, name }: HostLabel): void {
  search.value = ''
  emit('pick', { host, name })
}
</script>

<template>
  <div class="picker">
    <ComboboxRoot v-model:open="open" :model-value="null" :disabled ignore-filter open-on-click>
      <ComboboxAnchor>
        <ComboboxInput
          v-model="search"
          v-bind="field"
          class="control"
          maxlength="1000"
          data-find
          :aria-label="label"
          :placeholder
        />
      </ComboboxAnchor>
      <ComboboxPortal>
        <ComboboxContent
          class="floating host-matches"
          position="popper"
          align="start"
          :side-offset="4"
          :collision-padding="8"
          :aria-label="label"
        >
          <ComboboxItem
            v-for="row in matches.data?.rows"
            :key="row.host"
            class="floating-item"
            :value="row.host"
            @select="pick(row)"
          >
            <HostName class="grow" :host="row" />
            <span class="small muted">{{ row.role }}</span>
          </ComboboxItem>
          <ComboboxItem v-if="!matches.data?.total" class="floating-item" value="none" disabled>
            {{ matches.error ?? (matches.loading ? 'Searching…' : 'No host matches') }}
          </ComboboxItem>
        </ComboboxContent>
      </ComboboxPortal>
    </ComboboxRoot>
  </div>
</template>

<style>
.host-matches {
  width: max(340px, var(--reka-combobox-trigger-width));
}
</style>
