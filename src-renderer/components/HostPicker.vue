<script setup lang="ts">
import {
  ComboboxAnchor,
  ComboboxContent,
  ComboboxInput,
  ComboboxItem,
  ComboboxPortal,
  ComboboxRoot,
} from 'reka-ui'
import { computed, ref, watch } from 'vue'
import type { HostLabel } from '../../src-main/service/network/api.ts'
import { useQuery } from '../api/index.ts'
import { useFieldAttributes } from './field.ts'
import HostMatches from './HostMatches.vue'

const MOST_SHOWN = 8
/** More are fetched than shown, so that 10.0.0.1 is found behind a busier 10.0.0.14. */
const MOST_FETCHED = 200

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
  () => (open.value ? { filter: { search: search.value }, limit: MOST_FETCHED } : null),
  ['network'],
)

const shown = computed(() => {
  const typed = search.value.trim().toLowerCase()
  const isExact = ({ host, name }: HostLabel): number =>
    Number(typed !== '' && [host.toLowerCase(), name.toLowerCase()].includes(typed))
  return (matches.data?.rows ?? []).toSorted((a, b) => isExact(b) - isExact(a)).slice(0, MOST_SHOWN)
})

let enterIsWaiting = false

/** Enter must not pick from the matches of the text as it was a moment ago. */
function holdEnter(event: KeyboardEvent): void {
  if (!matches.loading) return
  event.preventDefault()
  event.stopPropagation()
  enterIsWaiting = true
}

watch(
  () => matches.data,
  () => {
    if (enterIsWaiting && shown.value.length > 0) pick(shown.value[0])
    enterIsWaiting = false
  },
)

function pick({ host, name }: HostLabel): void {
  open.value = false
  search.value = ''
  emit('pick', { host, name })
}
</script>

<template>
  <div class="picker" @keydown.enter.capture="holdEnter">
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
          <HostMatches :hosts="shown" @pick="pick" />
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
