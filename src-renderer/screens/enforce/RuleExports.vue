<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { SaveKind } from '../../../src-main/service/bridge.ts'
import type { PolicyFormat, PolicyView } from '../../../src-main/service/policy/api.ts'
import { call, desktop, useAction } from '../../api/index.ts'
import { UiButton, UiCard } from '../../components/index.ts'
import { useToasts } from '../../stores/index.ts'

interface Target {
  name: string
  files: { format: PolicyFormat; kind: SaveKind; label: string }[]
  logging: string
  enforcing: string
  wayBack: string
}

const TARGETS: Target[] = [
  {
    name: 'Linux hosts and routers',
    files: [{ format: 'nftables', kind: 'nft', label: 'nftables ruleset' }],
    logging: 'One file for all of them. It blocks nothing, and logs what the policy forbids.',
    enforcing:
      'It takes the place of the log-only ruleset, and cuts open connections that it forbids.',
    wayBack: 'nft delete table inet chokepoint_policy',
  },
  {
    name: 'Windows hosts',
    files: [{ format: 'windows', kind: 'ps1', label: 'Windows script' }],
    logging: 'Windows cannot only log, so its rules are made disabled. Not yet run on Windows.',
    enforcing:
      'It picks the group of the host that runs it. Not yet run on Windows: try one first.',
    wayBack: "Remove-NetFirewallRule -Group 'Chokepoint policy'",
  },
  {
    name: 'Any other firewall',
    files: [
      { format: 'groupsCsv', kind: 'csv', label: 'Groups' },
      { format: 'rulesCsv', kind: 'csv', label: 'Rules' },
    ],
    logging: 'Address groups and ordered rules as CSV, marked as disabled.',
    enforcing: 'Address groups and ordered rules as CSV, marked as enabled.',
    wayBack: '',
  },
]

const { planId, policy, enforce } = defineProps<{
  planId: string
  policy: PolicyView
  enforce?: boolean
}>()

const toasts = useToasts()

const save = useAction(async ({ format, kind, label }: Target['files'][number]) => {
  const part = kind === 'csv' ? ` ${label.toLowerCase()}` : ''
  const name = `${policy.planName} policy${part}, ${enforce ? 'enforcing' : 'log only'}`
  const path = await desktop('chooseSavePath', kind, name)
  if (path === null) return
  await call('policy.export', { planId, format, enforce, path })
  toasts.show(`Saved ${path}`, { tone: 'good' })
})
</script>

<template>
  <UiCard :title="enforce ? 'Rules that block' : 'Rules that block nothing'" flush class="exports">
    <ul>
      <li v-for="target in TARGETS" :key="target.name" class="row">
        <div class="grow">
          <h3>{{ target.name }}</h3>
          <p class="small muted">{{ enforce ? target.enforcing : target.logging }}</p>
          <p class="small muted">
            The way back:
            <code v-if="target.wayBack">{{ target.wayBack }}</code>
            <template v-else>disable the deny rules.</template>
          </p>
        </div>
        <UiButton
          v-for="file in target.files"
          :key="file.format"
          :icon="Download"
          @click="save.run(file)"
        >
          {{ file.label }}…
        </UiButton>
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
.exports {
  flex: none;
}
li {
  padding: var(--space-3) var(--space-4);
}
li + li {
  border-top: 1px solid var(--border);
}
h3 {
  font-weight: 500;
}
code {
  color: var(--text);
}
</style>
