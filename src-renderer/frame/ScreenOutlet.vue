<script setup lang="ts">
import { defineAsyncComponent } from 'vue'
import { UiButton, UiNotice } from '../components/index.ts'
import { useNavigation, useProject } from '../stores/index.ts'
import { SCREENS } from './screens.ts'

const navigation = useNavigation()
const project = useProject()

const views = new Map(
  Object.entries(SCREENS).map(([name, { load }]) => [name, defineAsyncComponent(load)]),
)

// The first screen does not wait for the map and chart libraries, and later ones find them ready.
for (const { load } of Object.values(SCREENS)) requestIdleCallback(load)
</script>

<template>
  <main>
    <UiNotice v-if="project.readOnly" class="banner" tone="warn">
      This project's file is read-only. You can look and print, but not change it.
      <template #actions>
        <UiButton size="small" @click="project.saveAs()">Save a copy…</UiButton>
      </template>
    </UiNotice>
    <div class="grow"><component :is="views.get(navigation.screen)" /></div>
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex-direction: column;
}
main > .banner {
  padding-inline: var(--space-5);
  border-width: 0 0 1px;
  border-radius: 0;
}
</style>
