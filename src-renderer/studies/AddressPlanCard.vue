<script setup lang="ts">
import { Download } from '@lucide/vue'
import { ref, shallowRef } from 'vue'
import type { AddressPlanResult } from '../../src-main/service/studies/api.ts'
import { messageOf } from '../api/client.ts'
import { call, desktop, useAction } from '../api/index.ts'
import { UiButton, UiCard, UiField, UiInput, UiNotice } from '../components/index.ts'
import { counted, fileName } from '../format.ts'

const prefix = ref('')
const problem = ref<string | null>(null)
const saved = shallowRef<AddressPlanResult & { path: string }>()

const save = useAction(async () => {
  saved.value = undefined
  // A mistake in the prefix shows beside it, before any dialog.
  problem.value = await call('study.checkPrefix', { prefix: prefix.value }).catch(messageOf)
  const path = problem.value ? null : await desktop('chooseSavePath', 'csv', 'address-plan.csv')
  if (!path) return
  saved.value = { ...(await call('study.addressPlan', { prefix: prefix.value, path })), path }
})
</script>

<template>
  <UiCard title="Address plan" subtitle="One /126 for each host, as the paper proposes.">
    <p class="muted">
      Every host gets a subnet of its own at a random place in your prefix, so that an intruder can
      neither overhear nor guess its address. Services must then be set up by hand, since hosts no
      longer discover each other.
    </p>
    <form class="stack" @submit.prevent="save.run()">
      <UiField label="IPv6 prefix" hint="Unused, and /64 or larger." :error="problem">
        <UiInput v-model="prefix" placeholder="2001:db8:100::/48" maxlength="100" />
      </UiField>
      <div class="row">
        <UiButton type="submit" :icon="Download" :busy="save.pending" :disabled="!prefix.trim()">
          Export address plan
        </UiButton>
      </div>
    </form>
    <UiNotice
      v-if="saved"
      :tone="saved.warning ? 'warn' : 'good'"
      :title="`Saved ${fileName(saved.path)}`"
    >
      {{ counted(saved.hosts, 'host') }} within {{ saved.prefix }}.
      {{ saved.warning ?? 'Keep the file secret: it lists every target.' }}
    </UiNotice>
  </UiCard>
</template>
