<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, onUnmounted, ref, watch } from 'vue'
import type { HostLabel } from '../../../../src-main/service/network/api.ts'
import type { PlanView } from '../../../../src-main/service/plans/api.ts'
import { useQuery } from '../../../api/index.ts'
import {
  ContactLine,
  HostPicker,
  QueryState,
  UiBadge,
  UiButton,
} from '../../../components/index.ts'
import { counted, formatNumber } from '../../../format.ts'
import { nameOf } from '../../../map/wording.ts'

const MOST_NAMED = 30

const { plan, host } = defineProps<{ plan: PlanView; host: string }>()
const emit = defineEmits<{ path: [hosts: string[]] }>()

const placement = computed(() => ({ kind: 'plan' as const, id: plan.id }))
const reach = useQuery('placement.reach', () => ({ placement: placement.value, host }), ['plans'])

const target = ref<HostLabel | null>(null)
const path = useQuery(
  'placement.path',
  () => target.value && { placement: placement.value, from: host, to: target.value.host },
  ['plans'],
)
/** The intruder starts on the first host, so that one is not crossed. */
const crossed = computed(() => path.data?.slice(1).filter((step) => step.chokepoint).length ?? 0)

watch(
  () => path.data,
  (steps) => emit('path', steps?.map((step) => step.host) ?? []),
)
onUnmounted(() => emit('path', []))

function namesOf(labels: HostLabel[], total = labels.length): string {
  const names = labels.slice(0, MOST_NAMED).map(nameOf)
  const more = total - names.length
  return names.join(', ') + (more > 0 ? ` and ${formatNumber(more)} more` : '')
}
</script>

<template>
  <QueryState v-slot="{ data }" :query="reach">
    <p>
      It reaches
      <strong>{{ counted(data.hosts, 'other host') }}</strong> unchallenged, and runs into
      {{ counted(data.border.length, 'chokepoint') }}.
    </p>
    <dl class="facts">
      <template v-if="!target && data.hosts > 0">
        <dt>In reach</dt>
        <dd class="truncate" :title="namesOf(data.sample, data.hosts)">
          {{ namesOf(data.sample, data.hosts) }}
        </dd>
      </template>
      <template v-if="!target && plan.crownJewels.length > 0">
        <dt>Jewels</dt>
        <dd
          class="truncate"
          :class="data.crownJewels.length > 0 ? 'alarm' : 'muted'"
          :title="namesOf(data.crownJewels)"
        >
          {{ namesOf(data.crownJewels) || 'None in reach' }}
        </dd>
      </template>
      <dt>Path to</dt>
      <dd v-if="target" class="row">
        <strong class="truncate">{{ nameOf(target) }}</strong>
        <span v-if="path.data" class="muted"
          >meets {{ counted(crossed, 'chokepoint') }} on the easiest path</span
        >
        <span v-else-if="path.data === null" class="muted">has no path from here</span>
        <UiButton
          size="small"
          variant="ghost"
          :icon="X"
          label="Clear the path"
          @click="target = null"
        />
      </dd>
      <dd v-else>
        <HostPicker
          label="Path to"
          placeholder="Choose a host to trace a path to…"
          @pick="target = $event"
        />
      </dd>
    </dl>
    <p v-if="path.error" class="alarm" role="alert">{{ path.error }}</p>
    <ol v-else-if="path.data" class="steps" aria-label="Path">
      <li v-for="(step, index) in path.data.slice(1)" :key="step.host" class="row">
        <span class="small muted truncate from">{{ nameOf(path.data[index]) }} to</span>
        <UiBadge :tone="step.chokepoint ? 'info' : 'neutral'">
          <span v-if="step.chokepoint" role="img" aria-label="Chokepoint">◆</span>{{ nameOf(step) }}
        </UiBadge>
        <ContactLine v-if="step.contact" :contact="step.contact" />
      </li>
    </ol>
  </QueryState>
</template>

<style scoped>
.alarm {
  color: var(--bad);
}
.steps {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
}
.from {
  flex: none;
  max-width: 35%;
}
</style>
