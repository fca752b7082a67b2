<script setup lang="ts">
import type { ScopeView } from '../../../../src-main/service/network/api.ts'
import { UiCard, UiSwitch } from '../../../components/index.ts'
import { changeScope } from './change-scope.ts'
import { describeEffect } from './entries.ts'

const RULES = {
  dropExternal: 'Both ends must be internal',
  dropSpecial: 'No multicast, broadcast or loopback',
  dropDenied: 'No flows that a firewall denied',
  dropUnanswered: 'No flows that got no answer',
  ipv6Only: 'IPv6 only',
}

defineProps<{ view: ScopeView }>()
</script>

<template>
  <UiCard
    title="Rules"
    subtitle="Nothing is deleted. Each count is what returns if that rule alone is lifted."
  >
    <ul class="stack rules" aria-label="Rules">
      <li v-for="(label, rule) in RULES" :key="rule" class="row">
        <UiSwitch
          class="grow"
          :label
          :model-value="view.scope[rule]"
          @update:model-value="
            changeScope(`Turn ${$event ? 'on' : 'off'} “${label}”`, { [rule]: $event })
          "
        />
        <span class="small muted numeric">{{ describeEffect(view.effects, rule) }}</span>
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
.rules {
  gap: 10px;
}
</style>
