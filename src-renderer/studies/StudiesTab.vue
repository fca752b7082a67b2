<script setup lang="ts">
import { ref } from 'vue'
import { UiSegmented, type Option } from '../components/index.ts'
import EnsemblesPanel from './EnsemblesPanel.vue'
import ModelPanel from './ModelPanel.vue'
import ProfilePanel from './ProfilePanel.vue'

const PANELS = { profile: ProfilePanel, model: ModelPanel, ensembles: EnsemblesPanel }
type Study = keyof typeof PANELS

const STUDIES: Option<Study>[] = [
  { value: 'profile', label: 'Profile' },
  { value: 'model', label: 'Model' },
  { value: 'ensembles', label: 'Ensembles' },
]
const study = ref<Study>('profile')
</script>

<template>
  <div class="row">
    <UiSegmented v-model="study" :options="STUDIES" label="Study" />
    <p class="muted">The paper’s studies, on your network. A plan does not need them.</p>
  </div>
  <component :is="PANELS[study]" />
</template>
