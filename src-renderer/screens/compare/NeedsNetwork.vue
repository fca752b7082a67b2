<script setup lang="ts">
import { Network } from '@lucide/vue'
import { EmptyState, UiButton } from '../../components/index.ts'
import { useNavigation, useProject } from '../../stores/index.ts'

defineProps<{ warning: string | null }>()
const navigation = useNavigation()
const project = useProject()
</script>

<template>
  <EmptyState v-if="project.summary?.sources" title="No hosts are in scope" :icon="Network">
    {{ warning }}
    <template #actions>
      <UiButton variant="primary" @click="navigation.showNetwork('scope')"
        >Review the scope</UiButton
      >
    </template>
  </EmptyState>
  <EmptyState v-else title="There is no network yet" :icon="Network">
    Import a capture or a flow log, and come back to choose its chokepoints.
    <template #actions>
      <UiButton variant="primary" @click="navigation.go('sources')">Go to Sources</UiButton>
    </template>
  </EmptyState>
</template>
