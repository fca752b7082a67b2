<script setup lang="ts">
import { ArrowLeft, ArrowRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Contact } from '../../src-main/service/network/api.ts'

const { contact } = defineProps<{ contact: Contact }>()

const directions = computed(() =>
  [
    { words: 'Connects to it on', icon: ArrowRight, services: contact.out.join(', ') },
    { words: 'Is connected to on', icon: ArrowLeft, services: contact.in.join(', ') },
  ].filter(({ services }) => services !== ''),
)
</script>

<template>
  <span v-if="directions.length > 0" class="row small muted contact">
    <span
      v-for="{ words, icon, services } in directions"
      :key="words"
      class="row direction"
      :title="`${words} ${services}`"
    >
      <component :is="icon" role="img" :aria-label="words" aria-hidden="false" />
      <span class="truncate">{{ services }}</span>
    </span>
  </span>
</template>

<style scoped>
.contact,
.direction {
  min-width: 0;
}
.direction {
  gap: 3px;
}
svg {
  flex: none;
  width: 12px;
  height: 12px;
}
</style>
