<script setup lang="ts">
import { ScreenLayout } from '../../components/index.ts'
</script>

<template>
  <ScreenLayout title="Network" question="Is this my network?" />
</template>
