<script setup lang="ts">
import { UiTooltip } from '../components/index.ts'
import type { Palette } from './palette.ts'
import { shapeAttributes } from './picture.ts'
import type { Scene } from './shapes.ts'
import { legendOf } from './wording.ts'

defineProps<{ scene: Scene; palette: Palette }>()
</script>

<template>
  <ul class="row wrap muted map-legend" aria-label="Legend">
    <li v-for="{ look, label, meaning } in legendOf(scene)" :key="look">
      <UiTooltip :text="meaning" keep-on-click>
        <span class="row entry" tabindex="0">
          <svg width="14" height="14" aria-hidden="true">
            <path v-bind="shapeAttributes(look, { x: 7, y: 7 }, 6, palette)" />
          </svg>
          {{ label }}
        </span>
      </UiTooltip>
    </li>
  </ul>
</template>

<style scoped>
.map-legend {
  gap: 0 10px;
  font-size: var(--text-xs);
}
.entry {
  gap: 3px;
  cursor: help;
}
</style>
