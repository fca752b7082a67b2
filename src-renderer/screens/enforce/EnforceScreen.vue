<script setup lang="ts">
import { BrickWall } from '@lucide/vue'
import { EmptyState, PlanPicker, ScreenLayout, UiButton } from '../../components/index.ts'
import { useNavigation, useSelection } from '../../stores/index.ts'
import PolicySteps from './PolicySteps.vue'

const navigation = useNavigation()
const selection = useSelection()
</script>

<template>
  <ScreenLayout title="Enforce" question="What do I block, and what would break?" fill>
    <template #actions><PlanPicker /></template>

    <PolicySteps v-if="selection.plan" :key="selection.plan.id" :plan-id="selection.plan.id" />

    <EmptyState v-else-if="selection.plans" title="No plan to enforce yet" :icon="BrickWall">
      A plan assumes that an intruder follows only the links that were seen. Once you have one, this
      screen turns it into firewall rules that hold one who scans as well.
      <template #actions>
        <UiButton variant="primary" @click="navigation.go('plan')">Make a plan</UiButton>
      </template>
    </EmptyState>
  </ScreenLayout>
</template>
