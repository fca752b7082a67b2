<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { PolicyView } from '../../../src-main/service/policy/api.ts'
import { useQuery } from '../../api/index.ts'
import { UiCard } from '../../components/index.ts'
import { counted, formatDate } from '../../format.ts'
import RuleExports from './RuleExports.vue'
import StepColumns from './StepColumns.vue'

const { planId, policy } = defineProps<{ planId: string; policy: PolicyView }>()

const stored = useQuery('policy.replay', () => ({ planId, limit: 1 }), ['plans'])

const checks = computed((): { passed: boolean; text: string }[] => {
  const { exported, newerSources, cautions } = policy
  const undecided = stored.data?.undecided
  return [
    newerSources > 0
      ? {
          passed: true,
          text: `It was replayed on ${counted(newerSources, 'source')} that the plan had not seen.`,
        }
      : { passed: false, text: 'It was replayed only on the traffic that it was made from.' },
    ...(undecided === undefined
      ? []
      : [
          undecided === 0
            ? { passed: true, text: 'No blocked link in the stored traffic awaits a decision.' }
            : {
                passed: false,
                text: `${counted(undecided, 'link')} would be blocked without a decision.`,
              },
        ]),
    exported && !exported.changed
      ? {
          passed: true,
          text: `These rules were exported on ${formatDate(exported.at)}, ${exported.enforce ? 'enforcing' : 'to log only'}.`,
        }
      : { passed: false, text: 'These rules have not been exported to log only.' },
    ...cautions
      .filter(({ title }) => title !== 'Stale')
      .map(({ text }) => ({ passed: false, text })),
  ]
})
</script>

<template>
  <StepColumns>
    <RuleExports :plan-id :policy enforce />

    <template #aside>
      <UiCard title="Before you enforce">
        <ul class="stack">
          <li v-for="{ passed, text } in checks" :key="text" class="row check">
            <CircleCheck v-if="passed" class="passed" role="img" aria-label="Done" />
            <TriangleAlert v-else class="open" role="img" aria-label="Open" />
            <span>{{ text }}</span>
          </li>
        </ul>
        <p class="small muted">
          Start with a few hosts, and keep a console open. Chokepoint cannot see where the rules are
          loaded: import newer traffic, and Watch shows what still gets through.
        </p>
      </UiCard>
    </template>
  </StepColumns>
</template>

<style scoped>
.check {
  align-items: start;
}
.passed,
.open {
  margin-top: 2px;
}
.passed {
  color: var(--good);
}
.open {
  color: var(--warn);
}
</style>
