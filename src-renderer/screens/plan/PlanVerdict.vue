<script setup lang="ts">
import { computed } from 'vue'
import { AIMS } from '../../../src-main/common/aims.ts'
import type { Figures } from '../../../src-main/service/placements/api.ts'
import type { Aim, PlanView } from '../../../src-main/service/plans/api.ts'
import { UiBadge, UiStat } from '../../components/index.ts'
import { counted, formatNumber, formatShare } from '../../format.ts'
import type { TermName } from '../../glossary.ts'
import { useProject } from '../../stores/index.ts'
import { usePlan } from './use-plan.ts'

const { plan } = defineProps<{ plan: PlanView }>()
const { earlier } = usePlan()
const { price } = useProject()

interface Stat {
  label: string
  term: TermName
  value(figures: Figures): number
  format(value: number): string
  /** The sign of a change for the better, or 0 if neither way is. */
  better: -1 | 0 | 1
  hint: string
}

const TERMS: Record<Aim, TermName> = {
  largestCluster: 'cluster',
  exposure: 'exposure',
  jewelReach: 'exposure',
  traversal: 'traversal',
}

function statOf(aim: Aim): Stat {
  const { label, format } = AIMS[aim]
  const value = (figures: Figures): number =>
    aim === 'traversal' ? Number(figures.traversal.mean.toFixed(2)) : (figures[aim] ?? 0)
  const share = `${formatShare(value(plan.figures) / plan.hosts)} of hosts`
  const other = aim === 'traversal' ? 'on average' : share
  const hint = aim === plan.aim ? `${format(plan.score.today)} today` : other
  return { label, term: TERMS[aim], value, format, better: aim === 'traversal' ? 1 : -1, hint }
}

/** What the plan is for, its cost, and what matters most besides. */
const shown = computed((): Stat[] => {
  const { aim, crownJewels, spent, remaining, figures } = plan
  const cost: Stat = {
    label: 'Cost',
    term: 'budget',
    value: ({ cost }) => cost,
    format: (value) => price(value, true),
    better: 0,
    hint:
      spent > 0
        ? `${price(spent, true)} spent, ${price(remaining, true)} to go`
        : counted(figures.chokepoints, 'chokepoint'),
  }
  const besides = crownJewels.length > 0 ? 'jewelReach' : 'traversal'
  return [statOf(aim), cost, statOf(aim === 'largestCluster' ? besides : 'largestCluster')]
})

const stats = computed(() =>
  shown.value.map(({ label, term, value, format, better, hint }) => {
    const now = value(plan.figures)
    const change = now - value(earlier.value ?? plan.figures)
    const gain = Math.sign(change) * better
    return {
      props: { label, term, value: format(now), hint: change === 0 ? hint : undefined },
      change: change === 0 ? null : `${change > 0 ? '+' : '−'}${format(Math.abs(change))}`,
      tone: (['bad', 'neutral', 'good'] as const)[gain + 1],
    }
  }),
)

const miss = computed(() => {
  const { goal } = plan.request
  const { figure, limit, met } = plan.approved
  if (!plan.missesGoal)
    return met ? null : `Misses its approved target of ${AIMS[figure].format(limit)}`
  if (goal.kind === 'budget') return `Over budget by ${price(plan.figures.cost - goal.budget)}`
  const target = goal.kind === 'target' ? goal.maxCluster : goal.maxExposure
  return `Misses the target by ${formatNumber(plan.score.after - target)}`
})

const repair = computed(() => {
  const latest = plan.history.at(-1)
  return latest?.kind === 'repaired' ? latest : null
})

/** A proof is about the traffic seen with every host hardened, which may not be the news. */
const reassures = computed(() => {
  const { optimal, leads, caution } = plan.verdict
  return optimal && leads === 'seen' && !caution && plan.withoutBlocked === null
})
</script>

<template>
  <div class="row verdict" role="status" aria-label="Verdict">
    <div class="grow">
      <h2>{{ plan.verdict.headline }}</h2>
      <p class="small muted support">{{ plan.verdict.support.join(' ') }}</p>
      <p v-if="repair" class="small muted">{{ repair.text }}</p>
      <p class="row small muted standing">
        <UiBadge v-if="miss" tone="warn">{{ miss }}</UiBadge>
        <UiBadge v-else-if="reassures" tone="good">Proven</UiBadge>
        <UiBadge v-if="plan.edited">Edited</UiBadge>
        {{ plan.verdict.bound ?? `Chosen by: ${plan.methodLabel}. ${plan.verdict.proof}` }}
      </p>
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
.support {
  margin-top: 2px;
}
.standing {
  gap: 6px;
  min-height: 20px;
}
.figure {
  flex: none;
  min-width: 104px;
  height: 62px;
  padding-left: var(--space-3);
  white-space: nowrap;
  border-left: 1px solid var(--border);
}
.figure > .change {
  height: 17px;
  vertical-align: top;
}
</style>
