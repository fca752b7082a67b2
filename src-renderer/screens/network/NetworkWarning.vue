<script setup lang="ts">
import { UiButton, UiNotice } from '../../components/index.ts'
import { useNavigation } from '../../stores/index.ts'

defineProps<{ warning?: string | null }>()
const navigation = useNavigation()
</script>

<template>
  <UiNotice v-if="warning" tone="warn">
    {{ warning }}
    <template v-if="navigation.screen !== 'network' || navigation.networkTab !== 'scope'" #actions>
      <UiButton size="small" @click="navigation.showNetwork('scope')">Review the scope</UiButton>
    </template>
  </UiNotice>
</template>
