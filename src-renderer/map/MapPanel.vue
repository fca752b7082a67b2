<script setup lang="ts">
import { Download, X } from '@lucide/vue'
import { computed, onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { PlacementRef } from '../../src-main/service/placements/api.ts'
import { attempt, desktop } from '../api/index.ts'
import { QueryState, UiButton, UiMenu, type MenuItem } from '../components/index.ts'
import { counted, fileName, formatNumber } from '../format.ts'
import { usePreferences, useToasts } from '../stores/index.ts'
import MapLegend from './MapLegend.vue'
import MapStage from './MapStage.vue'
import { readPalette } from './palette.ts'
import { pngOf, svgOf } from './picture.ts'
import RenameCluster from './RenameCluster.vue'
import type { Shape } from './shapes.ts'
import { useMap } from './use-map.ts'

const BARS_HEIGHT = 78

const {
  placement,
  title,
  path = [],
  distinct = [],
} = defineProps<{
  placement: PlacementRef
  /** Names the map for screen readers and in exported pictures. */
  title: string
  path?: readonly string[]
  distinct?: readonly string[]
  inPage?: boolean
}>()
/** The selected host, which other maps and tables share. */
const host = defineModel<string | null>('host', { required: true })

const panel = useTemplateRef('panel')
const aspect = ref(1)
const observer = new ResizeObserver(([{ contentRect }]) => {
  const ratio = contentRect.width / Math.max(contentRect.height - BARS_HEIGHT, 1)
  aspect.value = Number(ratio.toFixed(1))
})
onMounted(() => panel.value && observer.observe(panel.value))
onUnmounted(() => observer.disconnect())

const { drawing, scene, selected, reach, openedId, opened, select } = useMap(
  () => ({ placement, path, distinct, aspect: aspect.value }),
  host,
)
const preferences = usePreferences()
const palette = shallowRef(readPalette())
watch(
  () => preferences.dark,
  () => (palette.value = readPalette()),
)

/** The bubble that a shape is, or is drawn in. */
function bubbleOf(shape: Shape | undefined): string | undefined {
  return shape?.host === undefined ? shape?.id : shape.within
}

const openable = computed(() => {
  const id = bubbleOf(selected.value)
  return id !== undefined && id !== openedId.value
})

const renamable = computed(() => {
  const id = bubbleOf(selected.value) ?? openedId.value
  return drawing.data?.marks.find((mark) => mark.id === id && mark.kind === 'cluster')
})

const status = computed(() => {
  const shape = selected.value
  if (shape?.host !== undefined && reach.value) {
    const reached = `reaches ${counted(reach.value.hosts, 'other host')} unchallenged`
    const role = shape.look === 'chokepoint' || shape.look === 'distinct' ? 'Chokepoint' : 'Host'
    return { title: shape.title, detail: `${role}, ${reached}` }
  }
  if (shape && shape.look !== 'opened') return shape
  const bubble = drawing.data?.marks.find(({ id }) => id === opened.value?.id)
  if (!bubble || !opened.value) return null
  const shown = opened.value.hosts.length
  const all = counted(bubble.hosts, 'host')
  return {
    title: scene.value?.shapes.find(({ id }) => id === bubble.id)?.title,
    detail: shown < bubble.hosts ? `The ${formatNumber(shown)} best connected of ${all}` : all,
  }
})

function toggle(shape: Shape | undefined): void {
  const id = bubbleOf(shape)
  if (id !== undefined) openedId.value = shape?.look === 'opened' ? null : id
}

function back(): void {
  if (selected.value && selected.value.look !== 'opened') select(undefined)
  else openedId.value = null
}

async function save(kind: 'svg' | 'png'): Promise<void> {
  if (!scene.value) return
  const svg = svgOf(scene.value, title, palette.value)
  const bytes = kind === 'svg' ? new TextEncoder().encode(svg) : await pngOf(svg)
  const saved = await desktop('saveImage', kind, `${title} map`, bytes)
  if (saved) useToasts().show(`Saved ${fileName(saved)}.`, { tone: 'good' })
}

const EXPORTS: MenuItem[] = [
  { label: 'Save as SVG…', run: () => attempt(() => save('svg')) },
  { label: 'Save as PNG…', run: () => attempt(() => save('png')) },
]
</script>

<template>
  <section ref="panel" class="map-panel" :aria-label="`Map: ${title}`" :aria-busy="drawing.loading">
    <div class="row bar">
      <slot />
      <UiMenu :items="EXPORTS">
        <UiButton variant="ghost" :icon="Download" label="Export the map" :disabled="!scene" />
      </UiMenu>
    </div>
    <QueryState :query="drawing" waiting="Drawing the map…">
      <template v-if="scene">
        <MapStage
          :scene
          :palette
          :selected
          :in-page
          :label="title"
          :opened-id="opened?.id"
          @select="select"
          @toggle="toggle"
          @back="back"
        />
        <div class="row foot">
          <p class="small truncate" :class="status ? 'grow' : 'visually-hidden'" role="status">
            <template v-if="status">
              <strong>{{ status.title }}</strong>
              <span class="muted">{{ ` · ${status.detail}` }}</span>
            </template>
          </p>
          <MapLegend v-if="!status" :scene :palette />
          <RenameCluster v-if="renamable && status" :placement :mark="renamable" />
          <UiButton v-if="openable" size="small" @click="toggle(selected)">Open</UiButton>
          <UiButton v-else-if="opened" size="small" @click="openedId = null">Close</UiButton>
          <UiButton
            v-if="selected && selected.look !== 'opened'"
            size="small"
            variant="ghost"
            :icon="X"
            label="Clear the selection"
            @click="select(undefined)"
          />
        </div>
      </template>
    </QueryState>
  </section>
</template>

<style scoped>
.map-panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
  box-shadow: var(--shadow);
}
.bar {
  flex: none;
  padding: 6px 6px 6px var(--space-2);
  border-bottom: 1px solid var(--border);
}
.bar :deep(input) {
  text-overflow: ellipsis;
}
.foot {
  position: relative;
  flex: none;
  gap: var(--space-1);
  height: 35px;
  padding: 0 6px 0 var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
