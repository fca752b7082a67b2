<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { ScopeView } from '../../../../src-main/service/network/api.ts'
import { UiButton, UiCard } from '../../../components/index.ts'
import { counted } from '../../../format.ts'
import AddEntries from './AddEntries.vue'
import { changeScope, without } from './change-scope.ts'
import EntryList from './EntryList.vue'

const { view } = defineProps<{ view: ScopeView }>()

const ranges = computed(() =>
  (view.scope.internal ?? view.defaultInternal).map((range) => ({
    text: range,
    remove: () =>
      changeScope(`Make ${range} external`, ({ internal }) => ({
        internal: without(internal ?? view.defaultInternal, [range]),
      })),
  })),
)

function add(added: string[]): Promise<boolean> {
  return changeScope(`Make ${added.join(', ')} internal`, ({ internal }) => ({
    internal: [...(internal ?? view.defaultInternal), ...added],
  }))
}
</script>

<template>
  <UiCard
    title="Internal ranges"
    :subtitle="
      view.scope.internal
        ? 'The addresses that are yours.'
        : 'The private ranges. Add any public or IPv6 ranges that are yours.'
    "
  >
    <template v-if="view.scope.internal" #actions>
      <UiButton
        size="small"
        variant="ghost"
        @click="changeScope('Reset the internal ranges', { internal: null })"
        >Reset</UiButton
      >
    </template>
    <ul v-if="view.suggestions.length > 0" class="suggestions" aria-label="Suggested ranges">
      <li v-for="{ range, hosts, flows } in view.suggestions" :key="range" class="row">
        <p class="grow">
          <strong>{{ range }}</strong> may be yours
          <span class="small muted"
            >({{ counted(hosts, 'host') }}, {{ counted(flows, 'flow') }})</span
          >
        </p>
        <UiButton size="small" :icon="Plus" :label="`Add ${range}`" @click="add([range])"
          >Add</UiButton
        >
      </li>
    </ul>
    <EntryList label="Internal ranges" :entries="ranges" chips />
    <AddEntries label="Add an internal range" placeholder="Such as 2001:db8::/48" :add />
  </UiCard>
</template>

<style scoped>
.suggestions {
  display: grid;
  gap: 6px;
  padding: 6px 6px 6px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}
</style>
