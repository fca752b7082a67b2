<script setup lang="ts">
import { plot, type PlotOptions } from '@observablehq/plot'
import { onMounted, onUnmounted, ref, useTemplateRef, watchPostEffect } from 'vue'

const {
  options,
  label,
  height = 220,
  legend = [],
} = defineProps<{
  /** Colours may be tokens, such as `var(--series-blue)`: the chart then follows the theme. */
  options: PlotOptions | ((width: number) => PlotOptions)
  /** What the chart shows, for those who cannot see it. */
  label: string
  /** One sentence on what it means for the operator. */
  caption?: string
  /** In pixels, or whatever its flex column has left. */
  height?: number | 'fill'
  legend?: readonly { label: string; colour: string; dashed?: boolean }[]
}>()
/** The datum under the pointer, on a click in a chart that has a tip or a pointer mark. */
const emit = defineEmits<{ pick: [datum: unknown] }>()

const holder = useTemplateRef('holder')
const size = ref({ width: 0, height: 0 })
const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }
})
onMounted(() => holder.value && observer.observe(holder.value))
onUnmounted(() => observer.disconnect())

watchPostEffect(() => {
  if (size.value.width === 0 || size.value.height === 0) return
  const given = typeof options === 'function' ? options(size.value.width) : options
  const chart = plot({ marginLeft: 52, marginBottom: 36, marginTop: 24, ...given, ...size.value })
  // Plot's own style sheet knows no dark theme: the rules below stand in for it.
  for (const sheet of chart.querySelectorAll('style')) sheet.remove()
  chart.setAttribute('aria-hidden', 'true')
  chart.addEventListener('click', () => chart.value && emit('pick', chart.value))
  holder.value?.replaceChildren(chart)
})
</script>

<template>
  <figure class="chart" :class="{ grow: height === 'fill' }">
    <ul v-if="legend.length > 0" class="row wrap small muted legend">
      <li v-for="entry in legend" :key="entry.label" class="row">
        <span class="key" :class="{ dashed: entry.dashed }" :style="{ color: entry.colour }" />
        {{ entry.label }}
      </li>
    </ul>
    <div
      ref="holder"
      class="holder"
      role="img"
      :aria-label="label"
      :style="height === 'fill' ? { flex: 1 } : { height: `${height}px` }"
    />
    <figcaption v-if="caption || $slots.caption" class="small muted">
      <slot name="caption">{{ caption }}</slot>
    </figcaption>
  </figure>
</template>

<style scoped>
.chart {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-width: 0;
}
.legend {
  gap: 2px var(--space-4);
}
.legend li {
  gap: 6px;
}
.key {
  width: 14px;
  border-top: 3px solid;
}
.dashed {
  border-top-style: dotted;
}
.holder {
  --plot-background: var(--surface);
  position: relative;
  color: var(--text-muted);
}
.holder > :deep(svg) {
  position: absolute;
  overflow: visible;
  font: var(--text-xs) var(--font);
}
.holder :deep(text),
.holder :deep(tspan) {
  white-space: pre;
}
.holder :deep([aria-label='tip']) {
  color: var(--text);
  stroke: var(--border-strong);
}
</style>
