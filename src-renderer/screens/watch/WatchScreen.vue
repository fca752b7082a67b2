<script setup lang="ts">
import { Radar } from '@lucide/vue'
import {
  EmptyState,
  PlanPicker,
  ScreenLayout,
  UiButton,
  UiTabs,
  type Option,
} from '../../components/index.ts'
import { useNavigation, useSelection } from '../../stores/index.ts'
import DriftTab from './DriftTab.vue'
import RotationTab from './RotationTab.vue'
import { useWatch, type WatchTab } from './store.ts'

const TABS: Option<WatchTab>[] = [
  { value: 'drift', label: 'Newer traffic' },
  { value: 'rotation', label: 'Rotation' },
]

const navigation = useNavigation()
const selection = useSelection()
const watching = useWatch()
</script>

<template>
  <ScreenLayout title="Watch" question="Does the plan still hold?" fill>
    <template #actions><PlanPicker /></template>

    <UiTabs v-if="selection.plan" v-model="watching.tab" class="grow" :tabs="TABS" label="Watch">
      <template #drift><DriftTab :key="selection.plan.id" :plan="selection.plan" /></template>
      <template #rotation><RotationTab :key="selection.plan.id" :plan="selection.plan" /></template>
    </UiTabs>

    <EmptyState v-else-if="selection.plans" title="No plan to watch yet" :icon="Radar">
      Networks drift. Once you have a plan, this screen scores it on newer traffic, shows the links
      that get round it, and offers repairs.
      <template #actions>
        <UiButton variant="primary" @click="navigation.go('plan')">Make a plan</UiButton>
      </template>
    </EmptyState>
  </ScreenLayout>
</template>
