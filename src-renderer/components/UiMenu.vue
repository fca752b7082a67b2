<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui'
import type { MenuItem } from './types.ts'
import UiButton from './UiButton.vue'

const { label = 'More actions', align = 'end' } = defineProps<{
  items: readonly MenuItem[]
  /** Names the "…" button, which the default slot replaces. */
  label?: string
  align?: 'start' | 'end'
}>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <slot><UiButton variant="ghost" :icon="Ellipsis" :label /></slot>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="floating menu" :align :side-offset="4" :collision-padding="8">
        <template v-for="(item, index) in items" :key="index">
          <DropdownMenuSeparator v-if="item === 'separator'" class="menu-rule" />
          <DropdownMenuItem
            v-else
            class="floating-item"
            :class="{ 'menu-danger': item.danger }"
            :disabled="item.disabled"
            @select="item.run()"
          >
            <component :is="item.icon" v-if="item.icon" :class="{ muted: !item.danger }" />
            {{ item.label }}
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  min-width: 184px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow: auto;
}
.menu-rule {
  margin: var(--space-1) calc(-1 * var(--space-1));
  border-top: 1px solid var(--border);
}
.menu-danger {
  color: var(--bad);
}
</style>
