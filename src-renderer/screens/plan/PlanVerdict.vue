<script setup lang="ts">
import { computed } from 'vue'
import type { Figures } from '../../../src-main/service/placements/api.ts'
import type { PlanView } from '../../../src-main/service/plans/api.ts'
import { UiBadge, UiStat } from '../../components/index.ts'
import { counted, formatNumber, formatShare } from '../../format.ts'
import type { TermName } from '../../glossary.ts'
import { usePlan } from './use-plan.ts'

const { plan } = defineProps<{ plan: PlanView }>()
const { earlier } = usePlan()

interface Stat {
  label: string
  term: TermName
  value(figures: Figures): number
  /** The sign of a change for the better, or 0 if neither way is. */
  better: -1 | 0 | 1
  hint(): string
}

const STATS: Stat[] = [
  {
    label: 'Largest cluster',
    term: 'cluster',
    value: ({ largestCluster }) => largestCluster,
    better: -1,
    hint: () => `${formatShare(plan.figures.largestCluster / plan.hosts)} of hosts`,
  },
  {
    label: 'Cost',
    term: 'budget',
    value: ({ cost }) => cost,
    better: 0,
    hint: () => counted(plan.figures.chokepoints, 'chokepoint'),
  },
  {
    label: 'Traversal',
    term: 'traversal',
    value: ({ traversal }) => Number(traversal.mean.toFixed(2)),
    better: 1,
    hint: () => 'on average',
  },
]

const stats = computed(() =>
  STATS.map(({ label, term, value, better, hint }) => {
    const now = value(plan.figures)
    const change = now - value(earlier.value ?? plan.figures)
    const gain = Math.sign(change) * better
    return {
      props: { label, term, value: now, hint: change === 0 ? hint() : undefined },
      change: change === 0 ? null : `${change > 0 ? '+' : '−'}${formatNumber(Math.abs(change))}`,
      tone: (['bad', 'neutral', 'good'] as const)[gain + 1],
    }
  }),
)

const miss = computed(() => {
  const { goal } = plan.request
  if (!plan.missesGoal) return null
  if (goal.kind === 'exposure')
    return `Misses the target by ${formatNumber((plan.figures.jewelReach ?? 0) - goal.maxExposure)}`
  return goal.kind === 'budget'
    ? `Over budget by ${formatNumber(plan.figures.cost - goal.budget)}`
    : `Misses the target by ${formatNumber(plan.figures.largestCluster - goal.maxCluster)}`
})
</script>

<template>
  <div class="row verdict" role="status" aria-label="Verdict">
    <div class="grow">
      <h2>{{ plan.verdict.headline }}</h2>
      <p class="row small muted standing">
        <UiBadge v-if="miss" tone="warn">{{ miss }}</UiBadge>
        <UiBadge
          v-else-if="plan.verdict.optimal && plan.verdict.leads === 'seen' && !plan.verdict.caution"
          tone="good"
          >Proven</UiBadge
        >
        <UiBadge v-if="plan.edited">Edited</UiBadge>
        {{ plan.verdict.bound ?? `Chosen by: ${plan.methodLabel}.` }}
      </p>
      <p class="small muted">{{ plan.verdict.support.join(' ') }}</p>
    </div>
    <div v-for="{ props, change, tone } in stats" :key="props.label" class="figure">
      <UiStat v-bind="props" />
      <UiBadge v-if="change" class="change" :tone title="Since the last change">{{
        change
      }}</UiBadge>
    </div>
  </div>
</template>

<style scoped>
.verdict {
  gap: var(--space-3);
}
h2 {
  font-size: var(--text-lg);
}
.standing {
  gap: 6px;
  min-height: 20px;
  margin: 2px 0 1px;
}
.figure {
  flex: none;
  min-width: 104px;
  height: 62px;
  padding-left: var(--space-4);
  border-left: 1px solid var(--border);
}
.figure > .change {
  height: 17px;
  vertical-align: top;
}
</style>
