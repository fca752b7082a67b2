<script setup lang="ts">
import { Braces, CalendarSync, FileCode, Network, Sheet, ShieldCheck } from '@lucide/vue'
import { computed, reactive, type Component } from 'vue'
import type { SaveKind } from '../../../src-main/service/bridge.ts'
import type { ExportFormat } from '../../../src-main/service/report/api.ts'
import { attempt, call, desktop } from '../../api/index.ts'
import { UiCard, UiSpinner } from '../../components/index.ts'
import { usePreferences, useToasts } from '../../stores/index.ts'

interface Export {
  format: ExportFormat
  kind: SaveKind
  label: string
  hint: string
  icon: Component
}

const EXPORTS: Export[] = [
  { format: 'html', kind: 'html', label: 'Report', hint: 'One HTML file', icon: FileCode },
  { format: 'csv', kind: 'csv', label: 'Checklist', hint: 'CSV, a row a host', icon: Sheet },
  {
    format: 'rules',
    kind: 'zip',
    label: 'Firewall drafts',
    hint: 'nftables and Windows, to review',
    icon: ShieldCheck,
  },
  {
    format: 'rotationCsv',
    kind: 'csv',
    label: 'Rotation',
    hint: 'CSV, the dated schedule',
    icon: CalendarSync,
  },
  { format: 'json', kind: 'json', label: 'Data', hint: 'JSON, for scripts', icon: Braces },
  {
    format: 'graphml',
    kind: 'graphml',
    label: 'Network',
    hint: 'GraphML, for graph tools',
    icon: Network,
  },
]
const FOR_ONE_OWNER: ExportFormat[] = ['html', 'csv', 'rules']

const { planId, name, owner, rotates } = defineProps<{
  planId: string
  name: string
  owner?: string
  rotates: boolean
}>()
const preferences = usePreferences()
const toasts = useToasts()
const writing = reactive(new Set<ExportFormat>())

const offered = computed(() =>
  EXPORTS.filter(({ format }) =>
    owner === undefined ? format !== 'rotationCsv' || rotates : FOR_ONE_OWNER.includes(format),
  ),
)

async function save({ format, kind, label }: Export): Promise<void> {
  if (writing.has(format)) return
  const wanted = { planId, owner, format, paper: preferences.paper }
  writing.add(format)
  await attempt(async () => {
    const path = await desktop('chooseSavePath', kind, `${name} ${label.toLowerCase()}`)
    if (path === null) return
    await call('report.export', { ...wanted, path })
    toasts.show(`Saved ${path}`, { tone: 'good' })
  })
  writing.delete(format)
}
</script>

<template>
  <UiCard title="Export" flush>
    <ul aria-label="Exports">
      <li v-for="item in offered" :key="item.format">
        <button type="button" :aria-busy="writing.has(item.format)" @click="save(item)">
          <UiSpinner v-if="writing.has(item.format)" />
          <component :is="item.icon" v-else class="muted" />
          <span>
            {{ item.label }}…
            <span class="small muted hint">{{ item.hint }}</span>
          </span>
        </button>
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
ul {
  margin: 0;
  padding: var(--space-1);
  list-style: none;
}

button {
  display: flex;
  gap: var(--space-3);
  align-items: center;
  width: 100%;
  padding: var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}

button:hover {
  background: var(--surface-hover);
}

.hint {
  display: block;
}
</style>
