<script setup lang="ts" generic="Row">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, ref, useId, useTemplateRef, watch, watchEffect } from 'vue'
import type { PagedRows } from '../../api/index.ts'
import { formatNumber } from '../../format.ts'
import { sortRows, trackOf, valueOf, type Column, type Sort } from './columns.ts'
import TableHeader from './TableHeader.vue'

const HEADER_HEIGHT = 32
/** Chromium cannot lay out an element much taller than this on a dense display. */
const MOST_PIXELS = 10_000_000

const {
  rows,
  columns,
  rowKey,
  allChecked,
  rowHeight = 34,
  maxRows = Infinity,
} = defineProps<{
  label: string
  columns: readonly Column<Row>[]
  /** An array is sorted here. Paged rows are sorted by the service, from `sort`. */
  rows: readonly Row[] | PagedRows<Row>
  rowKey: (row: Row) => string
  rowHeight?: number
  /** Scrolls beyond this many. Without it, the table takes what its flex column has left. */
  maxRows?: number
  empty?: string
  /** Every row counts as ticked, loaded or not. */
  allChecked?: boolean
}>()
const sort = defineModel<Sort | null>('sort', { default: null })
/** The key of the row that a click or the arrow keys chose. */
const active = defineModel<string | null>('active', { default: null })
/** The keys of the ticked rows. Binding it adds the tick boxes. */
const checked = defineModel<string[] | undefined>('checked', { default: undefined })
/** Enter or a double click. */
const emit = defineEmits<{ open: [row: Row] }>()
defineSlots<
  { empty?(): unknown; 'check-all'?(): unknown } & {
    [cell: `cell-${string}`]: (props: { row: Row; index: number }) => unknown
  }
>()

const id = useId()
const scroller = useTemplateRef('scroller')
const paged = computed(() => ('show' in rows ? rows : null))
const local = computed(() => ('show' in rows ? [] : sortRows(rows, columns, sort.value)))
const total = computed(() => (paged.value ? paged.value.total : local.value.length))
const count = computed(() => Math.min(total.value ?? 0, Math.floor(MOST_PIXELS / rowHeight)))
const rowAt = (index: number): Row | undefined => paged.value?.at(index) ?? local.value[index]

const virtualiser = useVirtualizer(
  computed(() => ({
    count: count.value,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeight,
    scrollMargin: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 6,
  })),
)
const shown = computed(() =>
  virtualiser.value.getVirtualItems().map(({ index }) => {
    const row = rowAt(index)
    return { index, row, key: row === undefined ? undefined : rowKey(row) }
  }),
)
watchEffect(() => paged.value?.show(shown.value.at(0)?.index ?? 0, shown.value.at(-1)?.index ?? 0))

const cursor = ref(-1)
/** The keys have moved to a row whose page is still on its way. */
const awaitingRow = ref(false)
const ticked = computed(() => new Set(checked.value))
const activeIndex = computed(() => shown.value.find(({ key }) => key === active.value)?.index)
const layout = computed(() => ({
  '--tracks': [...(checked.value ? ['36px'] : []), ...columns.map(trackOf)].join(' '),
  '--row-height': `${rowHeight}px`,
  '--header-height': `${HEADER_HEIGHT}px`,
  maxHeight: maxRows < Infinity ? `${HEADER_HEIGHT + maxRows * rowHeight}px` : undefined,
}))

watch([() => paged.value?.identity, sort], () => {
  cursor.value = -1
  scroller.value?.scrollTo({ top: 0 })
})

// A row chosen elsewhere, as on a map, comes into view.
watch(
  [active, scroller],
  () => {
    const index = local.value.findIndex((row) => rowKey(row) === active.value)
    if (index >= 0) virtualiser.value.scrollToIndex(index)
  },
  { flush: 'post' },
)

watchEffect(() => {
  const row = awaitingRow.value ? rowAt(cursor.value) : undefined
  if (row === undefined) return
  awaitingRow.value = false
  active.value = rowKey(row)
})

function moveTo(index: number): void {
  cursor.value = Math.max(0, Math.min(count.value - 1, index))
  awaitingRow.value = true
  virtualiser.value.scrollToIndex(cursor.value)
}

let lastTicked = 0

/** With `extend`, every loaded row since the last tick follows this one. */
function tick(index: number, extend: boolean): void {
  const row = rowAt(index)
  if (row === undefined || !checked.value || allChecked) return
  const keys = new Set(checked.value)
  const change = keys.has(rowKey(row)) ? 'delete' : 'add'
  const from = extend ? lastTicked : index
  for (let at = Math.min(from, index); at <= Math.max(from, index); at++) {
    const between = rowAt(at)
    if (between !== undefined) keys[change](rowKey(between))
  }
  lastTicked = index
  checked.value = [...keys]
}

function open(index: number): void {
  const row = rowAt(index)
  if (row !== undefined) emit('open', row)
}

function onKey(event: KeyboardEvent): void {
  const at = awaitingRow.value ? cursor.value : (activeIndex.value ?? cursor.value)
  const page = Math.floor((scroller.value?.clientHeight ?? 0) / rowHeight) - 1
  const actions: Partial<Record<string, () => void>> = {
    ArrowDown: () => moveTo(at + 1),
    ArrowUp: () => moveTo(at - 1),
    PageDown: () => moveTo(at + page),
    PageUp: () => moveTo(at - page),
    Home: () => moveTo(0),
    End: () => moveTo(count.value - 1),
    Enter: () => open(at),
    ' ': () => tick(at, event.shiftKey),
  }
  if (actions[event.key]) event.preventDefault()
  actions[event.key]?.()
}

function textOf(column: Column<Row>, row: Row): string {
  const value = column.format?.(row) ?? valueOf(column, row)
  return typeof value === 'number' ? formatNumber(value) : String(value ?? '')
}
</script>

<template>
  <div class="data-table">
    <div
      ref="scroller"
      class="scroller"
      role="grid"
      tabindex="0"
      :aria-label="label"
      :aria-rowcount="count + 1"
      :aria-activedescendant="activeIndex === undefined ? undefined : `${id}-${activeIndex}`"
      :style="layout"
      @keydown.self="onKey"
    >
      <div class="line head" role="row" aria-rowindex="1">
        <div v-if="checked" class="cell" role="columnheader">
          <slot name="check-all"><span class="visually-hidden">Selected</span></slot>
        </div>
        <TableHeader
          v-for="column in columns"
          :key="column.key"
          v-model="sort"
          class="cell"
          :class="{ end: column.numeric }"
          :column
        />
      </div>
      <div
        v-if="count > 0"
        class="lines"
        role="rowgroup"
        :style="{ height: `${count * rowHeight}px` }"
      >
        <div
          v-for="{ index, row, key } in shown"
          :id="`${id}-${index}`"
          :key="key ?? index"
          class="line"
          role="row"
          :aria-rowindex="index + 2"
          :aria-selected="key === active"
          :style="{ top: `${index * rowHeight}px` }"
          @click="moveTo(index)"
          @dblclick="open(index)"
        >
          <div v-if="row === undefined" class="cell muted" role="gridcell">…</div>
          <template v-else>
            <div v-if="checked" class="cell" role="gridcell" @click.stop @dblclick.stop>
              <input
                type="checkbox"
                tabindex="-1"
                :aria-label="`Select ${key}`"
                :checked="allChecked || ticked.has(rowKey(row))"
                :disabled="allChecked"
                @click="tick(index, $event.shiftKey)"
              />
            </div>
            <div
              v-for="column in columns"
              :key="column.key"
              class="cell"
              :class="{ end: column.numeric }"
              role="gridcell"
            >
              <slot :name="`cell-${column.key}`" :row :index>
                <span class="truncate" :title="column.numeric ? undefined : textOf(column, row)">
                  {{ textOf(column, row) }}
                </span>
              </slot>
            </div>
          </template>
        </div>
      </div>
    </div>
    <p v-if="paged?.error" class="note" role="alert">{{ paged.error }}</p>
    <div v-else-if="total === 0" class="note muted">
      <slot name="empty">{{ empty ?? 'Nothing to show.' }}</slot>
    </div>
    <p v-else-if="total && total > count" class="small muted limit">
      These are the first {{ formatNumber(count) }} rows. Search or sort to reach the rest.
    </p>
  </div>
</template>

<style scoped src="./table.css" />
