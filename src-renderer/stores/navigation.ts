import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { Screen } from '../../src-main/service/bridge.ts'
import type { FlowFilter } from '../../src-main/service/traffic/api.ts'
import { useToasts } from './toasts.ts'

export type NetworkTab = 'hosts' | 'traffic' | 'scope' | 'inventory' | 'studies'
type TrafficFilter = Omit<FlowFilter, 'partial'>

const ALL_TRAFFIC: TrafficFilter = { host: '', end: 'either', service: '' }

export const useNavigation = defineStore('navigation', () => {
  const screen = ref<Screen>('sources')
  const networkTab = ref<NetworkTab>('hosts')
  const traffic = ref({ ...ALL_TRAFFIC })
  const glossaryOpen = ref(false)

  function go(to: Screen): void {
    // An error belongs to the screen on which it was made.
    if (to !== screen.value) useToasts().supersede()()
    screen.value = to
  }

  function showNetwork(tab: NetworkTab): void {
    networkTab.value = tab
    go('network')
  }

  function showTraffic(filter: Partial<TrafficFilter>): void {
    traffic.value = { ...ALL_TRAFFIC, ...filter }
    showNetwork('traffic')
  }

  return { screen, networkTab, traffic, glossaryOpen, go, showNetwork, showTraffic }
})
