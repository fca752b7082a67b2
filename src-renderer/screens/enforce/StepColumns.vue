<template>
  <div class="columns grow">
    <div class="stack main"><slot /></div>
    <div class="stack aside" role="region" aria-label="Beside this step" tabindex="0">
      <slot name="aside" />
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 340px;
  gap: var(--space-3);
}
.main,
.aside {
  min-height: 0;
  overflow-y: auto;
}
.aside > :slotted(*) {
  flex: none;
}
</style>
