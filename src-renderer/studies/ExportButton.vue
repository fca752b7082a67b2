<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { StudyName } from '../../src-main/service/studies/api.ts'
import { call, desktop, useAction } from '../api/index.ts'
import { UiButton } from '../components/index.ts'
import { fileName } from '../format.ts'
import { useToasts } from '../stores/index.ts'

const { study } = defineProps<{ study: StudyName }>()
const toasts = useToasts()

const save = useAction(async () => {
  const path = await desktop('chooseSavePath', 'csv', `${study}.csv`)
  if (!path) return
  await call('study.export', { study, path })
  toasts.show(`Saved ${fileName(path)}.`, { tone: 'good' })
})
</script>

<template>
  <UiButton
    size="small"
    variant="ghost"
    :icon="Download"
    :label="`Export ${study} data as CSV`"
    :busy="save.pending"
    @click="save.run()"
  >
    CSV
  </UiButton>
</template>
