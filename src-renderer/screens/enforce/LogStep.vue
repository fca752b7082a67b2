<script setup lang="ts">
import type { PolicyView, ReplayView } from '../../../src-main/service/policy/api.ts'
import { UiButton, UiCard } from '../../components/index.ts'
import { useImports } from '../../stores/imports.ts'
import { useProject } from '../../stores/index.ts'
import RuleExports from './RuleExports.vue'
import StepColumns from './StepColumns.vue'
import { useEnforce } from './store.ts'

defineProps<{ planId: string; policy: PolicyView; replay?: ReplayView }>()

const enforcing = useEnforce()
const imports = useImports()
const project = useProject()
</script>

<template>
  <StepColumns>
    <RuleExports :plan-id :policy />

    <template #aside>
      <UiCard title="Find what the replay could not">
        <p class="muted">
          A replay knows only what was captured. The log also shows rare jobs, and hosts that no
          sensor sees.
        </p>
        <ol class="stack steps">
          <li>Load the ruleset where the traffic passes: <code>nft -f FILE</code></li>
          <li>Leave it for a full cycle of your work, such as a month's end.</li>
          <li>
            Save its log, and import it:
            <code>journalctl -o short-iso -g chokepoint</code>
          </li>
          <li>
            Decide on what it would have blocked. Ping and tunnels show only in the log itself.
          </li>
        </ol>
        <div class="row wrap">
          <UiButton :disabled="project.readOnly" @click="imports.choose('captures')">
            Import logs…
          </UiButton>
          <UiButton
            v-if="policy.newerSources > 0 && replay?.undecided"
            @click="enforcing.showReplay()"
          >
            See the replay
          </UiButton>
        </div>
      </UiCard>
    </template>
  </StepColumns>
</template>

<style scoped>
.steps {
  gap: var(--space-2);
  padding-left: var(--space-4);
  list-style: decimal;
}
code {
  display: block;
}
</style>
