import { ChartLine, FileInput, FileText, ListChecks, Network, Radar } from '@lucide/vue'
import { defineAsyncComponent, type Component } from 'vue'
import type { Screen } from '../../src-main/service/api/bridge.ts'

/** In the order of the operator's task, which is the rail's order. */
export const SCREENS: Record<Screen, { label: string; icon: Component; view: Component }> = {
  sources: {
    label: 'Sources',
    icon: FileInput,
    view: defineAsyncComponent(() => import('../screens/sources/SourcesScreen.vue')),
  },
  network: {
    label: 'Network',
    icon: Network,
    view: defineAsyncComponent(() => import('../screens/network/NetworkScreen.vue')),
  },
  compare: {
    label: 'Compare',
    icon: ChartLine,
    view: defineAsyncComponent(() => import('../screens/compare/CompareScreen.vue')),
  },
  plan: {
    label: 'Plan',
    icon: ListChecks,
    view: defineAsyncComponent(() => import('../screens/plan/PlanScreen.vue')),
  },
  watch: {
    label: 'Watch',
    icon: Radar,
    view: defineAsyncComponent(() => import('../screens/watch/WatchScreen.vue')),
  },
  report: {
    label: 'Report',
    icon: FileText,
    view: defineAsyncComponent(() => import('../screens/report/ReportScreen.vue')),
  },
}
