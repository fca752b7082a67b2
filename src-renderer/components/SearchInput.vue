<script setup lang="ts">
import { Search } from '@lucide/vue'

defineProps<{ label: string; placeholder?: string }>()
const model = defineModel<string>({ required: true })
</script>

<template>
  <span class="search">
    <Search class="muted" />
    <input
      v-model="model"
      class="control"
      type="search"
      maxlength="1000"
      data-find
      :aria-label="label"
      :placeholder="placeholder ?? label"
    />
  </span>
</template>

<style scoped>
.search {
  position: relative;
  display: inline-flex;
  align-items: center;
}
.lucide {
  position: absolute;
  left: 9px;
  width: 14px;
  pointer-events: none;
}
input {
  padding-left: 30px;
}
</style>
