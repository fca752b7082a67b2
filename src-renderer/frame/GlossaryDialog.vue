<script setup lang="ts">
import { computed, ref } from 'vue'
import { SearchInput, UiDialog } from '../components/index.ts'
import { GLOSSARY } from '../glossary.ts'
import { useNavigation } from '../stores/index.ts'

const navigation = useNavigation()
const search = ref('')
const entries = computed(() => {
  const wanted = search.value.trim().toLowerCase()
  return Object.values(GLOSSARY).filter(({ name, meaning }) =>
    `${name} ${meaning}`.toLowerCase().includes(wanted),
  )
})
</script>

<template>
  <UiDialog
    v-model:open="navigation.glossaryOpen"
    title="Glossary"
    description="The words that Chokepoint uses, on screen and in the report."
    :width="680"
  >
    <SearchInput v-model="search" label="Search the glossary" />
    <div class="entries" tabindex="0" role="group" aria-label="Terms">
      <dl v-for="{ name, meaning } in entries" :key="name">
        <dt>{{ name }}</dt>
        <dd class="muted">{{ meaning }}</dd>
      </dl>
      <p v-if="entries.length === 0" class="muted">No term matches.</p>
    </div>
  </UiDialog>
</template>

<style scoped>
.entries {
  height: 460px;
  overflow: auto;
}
dl {
  display: grid;
  grid-template-columns: 150px 1fr;
  gap: var(--space-4);
  padding: var(--space-2) var(--space-2) var(--space-2) 0;
}
dl + dl {
  border-top: 1px solid var(--border);
}
dt {
  font-weight: 500;
}
</style>
