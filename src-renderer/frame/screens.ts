import { BrickWall, ChartLine, FileInput, FileText, ListChecks, Network, Radar } from '@lucide/vue'
import type { Component } from 'vue'
import type { Screen } from '../../src-main/service/bridge.ts'

interface ScreenEntry {
  label: string
  icon: Component
  load: () => Promise<{ default: Component }>
}

/** In the order of the operator's task, which is the rail's order. */
export const SCREENS: Record<Screen, ScreenEntry> = {
  sources: {
    label: 'Sources',
    icon: FileInput,
    load: () => import('../screens/sources/SourcesScreen.vue'),
  },
  network: {
    label: 'Network',
    icon: Network,
    load: () => import('../screens/network/NetworkScreen.vue'),
  },
  compare: {
    label: 'Compare',
    icon: ChartLine,
    load: () => import('../screens/compare/CompareScreen.vue'),
  },
  plan: {
    label: 'Plan',
    icon: ListChecks,
    load: () => import('../screens/plan/PlanScreen.vue'),
  },
  enforce: {
    label: 'Enforce',
    icon: BrickWall,
    load: () => import('../screens/enforce/EnforceScreen.vue'),
  },
  watch: {
    label: 'Watch',
    icon: Radar,
    load: () => import('../screens/watch/WatchScreen.vue'),
  },
  report: {
    label: 'Report',
    icon: FileText,
    load: () => import('../screens/report/ReportScreen.vue'),
  },
}
