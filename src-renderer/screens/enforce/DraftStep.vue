<script setup lang="ts">
import { computed, ref } from 'vue'
import type { HostLabel } from '../../../src-main/service/network/api.ts'
import type { GroupRow, PolicyView } from '../../../src-main/service/policy/api.ts'
import { attempt, call, usePagedQuery } from '../../api/index.ts'
import {
  DataTable,
  UiCard,
  UiField,
  UiNotice,
  UiSelect,
  UiTabs,
  type Column,
  type Option,
} from '../../components/index.ts'
import { counted } from '../../format.ts'
import { useProject } from '../../stores/index.ts'
import StepColumns from './StepColumns.vue'
import { examplesText, nameOf } from './traffic.ts'

type List = 'groups' | 'chokepoints' | 'withoutAddress' | 'jewels'

const GROUP_COLUMNS: Column<GroupRow>[] = [
  { key: 'name', label: 'Group', sortable: false },
  {
    key: 'size',
    label: 'Hosts',
    width: '72px',
    numeric: true,
    sortable: false,
    value: ({ hosts }) => hosts.total,
  },
  {
    key: 'hosts',
    label: 'Among them',
    width: '1.3fr',
    sortable: false,
    value: ({ hosts }) => examplesText(hosts),
  },
  { key: 'id', label: 'In the rules', width: '104px', sortable: false },
]
const HOST_COLUMNS: Column<HostLabel>[] = [
  { key: 'host', label: 'Host', sortable: false },
  { key: 'name', label: 'Name', sortable: false },
]

const JEWEL_COLUMNS: Column<PolicyView['crownJewels'][number]>[] = [
  { key: 'host', label: 'Crown jewel', value: nameOf },
  { key: 'exposure', label: 'Hosts that reach it', width: '160px', numeric: true },
  { key: 'exposureWithRisks', label: 'With accepted risks', width: '160px', numeric: true },
]

const { planId, policy } = defineProps<{ planId: string; policy: PolicyView }>()

const project = useProject()
const list = ref<List>('groups')
const groups = usePagedQuery('policy.groups', () => ({ planId }), ['plans'])
const hostLists = {
  chokepoints: usePagedQuery('policy.chokepoints', () => ({ planId }), ['plans']),
  withoutAddress: usePagedQuery('policy.withoutAddress', () => ({ planId }), ['plans']),
}

const tabs = computed((): Option<List>[] => [
  { value: 'groups', label: 'Groups', count: policy.groups },
  { value: 'chokepoints', label: 'Chokepoints', count: policy.chokepoints },
  { value: 'jewels', label: 'Crown jewels', count: policy.crownJewels.length },
  { value: 'withoutAddress', label: 'No address', count: policy.withoutAddress.total },
])

const serviceOptions = computed((): Option<string>[] => {
  const labels: Record<string, string> = {
    '': 'All traffic',
    'remote-admin': 'Remote administration',
  }
  const lists = [...Object.keys(labels), policy.plannedServices.join(), policy.restricted.join()]
  return [...new Set(lists)].map((value) => ({ value, label: labels[value] ?? `Only ${value}` }))
})
const services = computed({
  get: () => policy.restricted.join(),
  set: (value) =>
    void attempt(() =>
      call('policy.restrict', { planId, services: value ? value.split(',') : [] }),
    ),
})
</script>

<template>
  <StepColumns>
    <UiCard title="Who may talk with whom" class="rules">
      <template #actions>
        <UiField label="Restricts" inline>
          <UiSelect v-model="services" :options="serviceOptions" :disabled="project.readOnly" />
        </UiField>
      </template>
      <dl>
        <div>
          <dt>{{ counted(policy.chokepoints, 'chokepoint') }}</dt>
          <dd class="muted">Anyone may talk with them.</dd>
        </div>
        <div>
          <dt>{{ counted(policy.groups, 'group') }}</dt>
          <dd class="muted">Their hosts may also talk with each other.</dd>
        </div>
        <div>
          <dt>Any other internal address</dt>
          <dd class="muted">Only with chokepoints. A new laptop needs no rule.</dd>
        </div>
      </dl>
    </UiCard>

    <UiCard flush class="grow lists">
      <UiTabs v-model="list" class="grow" :tabs label="The policy's hosts">
        <template #groups>
          <DataTable
            label="Groups, largest first"
            empty="Every ordinary host is alone in its cluster."
            :columns="GROUP_COLUMNS"
            :rows="groups"
            :row-key="({ id }) => id"
          />
        </template>
        <template #jewels>
          <DataTable
            label="Crown jewels, most exposed first"
            empty="No host of the policy is marked as a crown jewel."
            :columns="JEWEL_COLUMNS"
            :rows="policy.crownJewels"
            :row-key="({ host }) => host"
          />
        </template>
        <template v-for="(rows, name) in hostLists" :key="name" #[name]>
          <DataTable
            :label="name === 'chokepoints' ? 'Chokepoints' : 'Hosts that no rule can name'"
            :empty="name === 'chokepoints' ? 'There are none.' : 'Every host has an address.'"
            :columns="HOST_COLUMNS"
            :rows
            :row-key="({ host }) => host"
          />
        </template>
      </UiTabs>
    </UiCard>

    <template #aside>
      <UiNotice
        v-for="{ title, text } in policy.cautions"
        :key="title"
        tone="warn"
        :title="`${title}.`"
      >
        {{ text }}
      </UiNotice>
      <UiCard title="What it rests on">
        <ul class="stack small">
          <li v-for="sentence in policy.assumptions" :key="sentence">{{ sentence }}</li>
        </ul>
      </UiCard>
    </template>
  </StepColumns>
</template>

<style scoped>
.rules {
  flex: none;
}
dl {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-4);
}
dt {
  font-weight: 500;
}
.lists {
  --tabs-inset: var(--space-4);
  min-height: 180px;
}
</style>
