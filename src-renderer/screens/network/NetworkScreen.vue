<script setup lang="ts">
import { ArrowRight, Network, Upload } from '@lucide/vue'
import { defineAsyncComponent, ref } from 'vue'
import type { HostFilter } from '../../../src-main/service/network/api.ts'
import { useQuery } from '../../api/index.ts'
import {
  EmptyState,
  QueryState,
  ScreenLayout,
  UiButton,
  UiTabs,
  type Option,
} from '../../components/index.ts'
import { useImports } from '../../stores/imports.ts'
import { useNavigation, useProject } from '../../stores/index.ts'
import type { NetworkTab } from '../../stores/navigation.ts'
import HostsTab from './hosts/HostsTab.vue'
import InventoryTab from './inventory/InventoryTab.vue'
import NetworkFigures from './NetworkFigures.vue'
import NetworkWarning from './NetworkWarning.vue'
import ScopeTab from './scope/ScopeTab.vue'
import SuspectsNotice from './SuspectsNotice.vue'
import TrafficTab from './traffic/TrafficTab.vue'

const StudiesTab = defineAsyncComponent(() => import('../../studies/StudiesTab.vue'))
const TABS: Option<NetworkTab>[] = [
  { value: 'hosts', label: 'Hosts' },
  { value: 'traffic', label: 'Traffic' },
  { value: 'scope', label: 'Scope' },
  { value: 'inventory', label: 'Inventory' },
  { value: 'studies', label: 'Studies' },
]

const imports = useImports()
const navigation = useNavigation()
const project = useProject()
const summary = useQuery('network.summary', {}, ['network'])
const filter = ref<HostFilter>({ search: '', only: 'all' })

function showUnlisted(): void {
  filter.value = { search: '', only: 'unlisted' }
  navigation.showNetwork('hosts')
}
</script>

<template>
  <ScreenLayout title="Network" question="Is this my network?" fill>
    <template v-if="project.summary?.sources" #actions>
      <UiButton :icon="Upload" :disabled="project.readOnly" @click="imports.importInventory()">
        Import inventory…
      </UiButton>
      <UiButton
        variant="primary"
        :disabled="!summary.data?.hosts"
        @click="navigation.go('compare')"
      >
        Find chokepoints <ArrowRight />
      </UiButton>
    </template>

    <EmptyState v-if="!project.summary?.sources" :icon="Network" title="No network yet">
      The network is built from your traffic: two hosts are linked if they have talked.
      <template #actions>
        <UiButton
          variant="primary"
          :disabled="project.readOnly"
          @click="imports.choose('captures')"
        >
          Import files…
        </UiButton>
      </template>
    </EmptyState>

    <QueryState v-else v-slot="{ data }" :query="summary" waiting="Building the network…">
      <NetworkFigures :summary="data" />
      <NetworkWarning :warning="data.warning" />
      <UiTabs v-model="navigation.networkTab" class="grow tabs" :tabs="TABS" label="Network">
        <template #hosts>
          <SuspectsNotice />
          <HostsTab v-model:filter="filter" />
        </template>
        <template #traffic><TrafficTab /></template>
        <template #scope>
          <div class="scrolls"><ScopeTab :summary="data" /></div>
        </template>
        <template #inventory><InventoryTab @show-unlisted="showUnlisted" /></template>
        <template #studies>
          <div class="scrolls" tabindex="0"><StudiesTab /></div>
        </template>
      </UiTabs>
    </QueryState>
  </ScreenLayout>
</template>

<style scoped>
.tabs {
  min-height: 340px;
}
/* The studies stand apart, off the path from capture to plan. */
.tabs > :deep(.bar [role='tab']:last-of-type) {
  margin-left: auto;
}
.scrolls {
  position: relative;
  display: grid;
  grid-auto-rows: max-content;
  grid-template-columns: minmax(0, 1fr);
  flex: 1;
  gap: var(--space-3);
  margin: -12px -24px -16px;
  padding: 12px 14px 16px 24px;
  overflow: hidden scroll;
  outline-offset: -2px;
}
</style>
