<script setup lang="ts" generic="Value">
import type { Query } from '../api/index.ts'
import UiButton from './UiButton.vue'
import UiNotice from './UiNotice.vue'
import UiSpinner from './UiSpinner.vue'

const { waiting = 'Loading…' } = defineProps<{ query: Query<Value>; waiting?: string }>()
defineSlots<{ default(props: { data: Value }): unknown }>()
</script>

<template>
  <UiNotice v-if="query.error" tone="bad">
    {{ query.error }}
    <template #actions>
      <UiButton size="small" :busy="query.loading" @click="query.reload()">Try again</UiButton>
    </template>
  </UiNotice>
  <slot v-else-if="query.data !== undefined" :data="query.data" />
  <p v-else-if="query.loading" class="row muted waiting" role="status">
    <UiSpinner />{{ waiting }}
  </p>
</template>

<style scoped>
/* Most answers come at once, and a flash of this would only distract. */
.waiting {
  flex: 1;
  justify-content: center;
  padding: var(--space-5);
  animation: appear 0.25s step-end;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
