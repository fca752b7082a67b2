<script setup lang="ts">
import { X } from '@lucide/vue'
import { shallowRef } from 'vue'
import type { RecentProject } from '../../../src-main/service/bridge.ts'
import { attempt, desktop } from '../../api/index.ts'
import { UiBadge, UiButton, UiCard } from '../../components/index.ts'
import { formatDate } from '../../format.ts'
import { useProject } from '../../stores/index.ts'

const project = useProject()
const recent = shallowRef<RecentProject[]>([])

async function load(): Promise<void> {
  recent.value = (await attempt(() => desktop('recentProjects'))) ?? []
}

async function forget(path: string): Promise<void> {
  await attempt(() => desktop('forgetProject', path))
  await load()
}

void load()
</script>

<template>
  <UiCard v-if="recent.length > 0" title="Recent projects" flush>
    <ul>
      <li v-for="{ path, name, openedAt, exists } in recent" :key="path" class="row">
        <button
          type="button"
          class="row grow"
          :disabled="!exists"
          :title="path"
          @click="project.open(path)"
        >
          <span class="grow names">
            <strong class="truncate">{{ name }}</strong>
            <span class="small muted truncate">{{ path }}</span>
          </span>
          <span v-if="exists" class="small muted">{{ formatDate(openedAt) }}</span>
          <UiBadge v-else tone="warn">Moved or deleted</UiBadge>
        </button>
        <UiButton
          size="small"
          variant="ghost"
          :icon="X"
          :label="`Forget ${name}`"
          @click="forget(path)"
        />
      </li>
    </ul>
  </UiCard>
</template>

<style scoped>
ul {
  max-height: 260px;
  overflow: auto;
}
li {
  height: 52px;
  padding: 0 var(--space-2) 0 var(--space-4);
}
li + li {
  border-top: 1px solid var(--border);
}
li:hover {
  background: var(--surface-sunken);
}
.names {
  display: grid;
}
strong {
  font-weight: 500;
}
</style>
