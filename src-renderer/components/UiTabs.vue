<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { formatNumber } from '../format.ts'
import type { Option } from './types.ts'

defineProps<{ tabs: readonly Option<Value>[]; label: string }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <TabsRoot v-model="model" class="tabs">
    <div class="row bar">
      <TabsList class="list" :aria-label="label">
        <TabsTrigger
          v-for="tab in tabs"
          :key="tab.value"
          class="tab"
          :value="tab.value"
          :disabled="tab.disabled"
        >
          {{ tab.label }}
          <span v-if="tab.count" class="count numeric">{{ formatNumber(tab.count) }}</span>
        </TabsTrigger>
      </TabsList>
      <slot name="actions" />
    </div>
    <TabsContent :key="model" class="panel" :value="model"><slot :name="model" /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs,
.panel {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  min-width: 0;
}
.panel {
  flex: 1 1 auto;
  min-height: 0;
}
.bar {
  flex: none;
  padding-inline: var(--tabs-inset, 0);
  box-shadow: inset 0 -1px var(--border);
}
.bar :deep(.list) {
  display: flex;
  flex: 1;
  gap: 20px;
}
.bar :deep(.tab) {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 36px;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
}
.bar :deep(.tab:hover) {
  color: var(--text);
}
.bar :deep(.tab[data-state='active']) {
  box-shadow: inset 0 -2px var(--accent-text);
  color: var(--text);
}
.count {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--surface-hover);
  font-size: var(--text-xs);
  line-height: 18px;
}
</style>
