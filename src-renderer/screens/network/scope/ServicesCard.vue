<script setup lang="ts">
import { computed } from 'vue'
import type { ScopeView } from '../../../../src-main/service/network/api.ts'
import { UiCard, UiSwitch } from '../../../components/index.ts'
import AddEntries from './AddEntries.vue'
import { addToScope, removeFromScope } from './change-scope.ts'
import { describeEffect } from './entries.ts'
import EntryList from './EntryList.vue'

const REMOTE_ADMINISTRATION = 'remote-admin'

const { view } = defineProps<{ view: ScopeView }>()

const others = computed(() =>
  view.scope.services
    .filter((entry) => entry !== REMOTE_ADMINISTRATION)
    .map((entry) => ({ text: entry, remove: () => removeFromScope('services', entry) })),
)

function keepRemoteAdministration(keep: boolean): void {
  if (keep) void addToScope('services', [REMOTE_ADMINISTRATION])
  else void removeFromScope('services', REMOTE_ADMINISTRATION)
}
</script>

<template>
  <UiCard
    title="Only some services"
    :subtitle="
      view.scope.services.length > 0
        ? 'Every figure is for these services alone.'
        : 'Every service counts until you choose some.'
    "
  >
    <template #actions>
      <span class="small muted numeric">{{ describeEffect(view.effects, 'services') }}</span>
    </template>
    <UiSwitch
      label="Remote administration: SMB, RDP, SSH, WinRM, RPC and VNC"
      :model-value="view.scope.services.includes(REMOTE_ADMINISTRATION)"
      @update:model-value="keepRemoteAdministration"
    />
    <EntryList label="Services kept" :entries="others" chips />
    <AddEntries
      label="Keep a service"
      placeholder="Such as ldap, 1433 or tcp/8000-8100"
      action="Keep"
      :add="(entries) => addToScope('services', entries)"
    />
  </UiCard>
</template>
