import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { Screen } from '../../src-main/service/bridge.ts'

export type NetworkTab = 'hosts' | 'scope' | 'inventory' | 'profile' | 'model' | 'ensembles'

export const useNavigation = defineStore('navigation', () => {
  const screen = ref<Screen>('sources')
  const networkTab = ref<NetworkTab>('hosts')
  const glossaryOpen = ref(false)

  function go(to: Screen): void {
    screen.value = to
  }

  function showNetwork(tab: NetworkTab): void {
    networkTab.value = tab
    go('network')
  }

  return { screen, networkTab, glossaryOpen, go, showNetwork }
})
