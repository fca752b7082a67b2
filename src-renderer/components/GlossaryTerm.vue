<script setup lang="ts">
import { GLOSSARY, type TermName } from '../glossary.ts'
import UiTooltip from './UiTooltip.vue'

defineProps<{ term: TermName }>()
</script>

<template>
  <UiTooltip :text="`${GLOSSARY[term].name}: ${GLOSSARY[term].meaning}`" keep-on-click>
    <span class="term" tabindex="0"
      ><slot>{{ GLOSSARY[term].name.toLowerCase() }}</slot></span
    >
  </UiTooltip>
</template>

<style scoped>
.term {
  border-radius: 2px;
  text-decoration: underline dotted var(--series-grey);
  text-underline-offset: 3px;
  cursor: help;
}
</style>
