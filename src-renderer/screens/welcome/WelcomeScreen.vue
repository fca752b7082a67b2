<script setup lang="ts">
import { FileDown, FilePlus, FolderOpen, Sparkles } from '@lucide/vue'
import { useAction } from '../../api/index.ts'
import { JobProgress, UiButton, UiNotice } from '../../components/index.ts'
import AppLogo from '../../frame/AppLogo.vue'
import AppSettings from '../../frame/AppSettings.vue'
import { useImports } from '../../stores/imports.ts'
import { useJobs, useProject } from '../../stores/index.ts'
import ChokepointSketch from './ChokepointSketch.vue'
import RecentProjects from './RecentProjects.vue'

const imports = useImports()
const jobs = useJobs()
const project = useProject()
const example = useAction(project.openExample)
</script>

<template>
  <main class="welcome">
    <div class="row settings"><AppSettings /></div>
    <div class="columns">
      <div class="stack start">
        <div class="row brand">
          <AppLogo :size="40" />
          <h1>Chokepoint</h1>
        </div>
        <p class="claim">Find the few hosts to harden so that an intruder cannot spread.</p>
        <p class="muted lead">
          Import the traffic you already record, compare where to put chokepoints, and leave with a
          plan that fits your budget. Nothing leaves this computer.
        </p>
        <UiNotice v-if="project.error" tone="bad">{{ project.error }}</UiNotice>
        <div class="row">
          <UiButton
            size="large"
            variant="primary"
            :icon="Sparkles"
            :busy="example.pending"
            @click="example.run()"
          >
            Try the example
          </UiButton>
          <UiButton size="large" :icon="FilePlus" @click="project.create()">New project</UiButton>
          <UiButton size="large" :icon="FolderOpen" @click="project.open()">Open project</UiButton>
        </div>
        <div class="place">
          <JobProgress
            v-if="jobs.of('project.createExample')"
            class="grow"
            :job="jobs.of('project.createExample')!"
          />
          <button v-else type="button" class="row grow drop" @click="imports.choose('captures')">
            <FileDown class="muted" />
            <span>
              <strong>Drop captures anywhere, or choose files</strong>
              <span class="small muted"
                >Packets, flow exports, Zeek, cloud and firewall logs, or any table</span
              >
            </span>
          </button>
        </div>
      </div>
      <div class="stack side">
        <ChokepointSketch />
        <RecentProjects />
      </div>
    </div>
  </main>
</template>

<style scoped>
.welcome {
  display: grid;
  height: 100%;
  padding: var(--space-6);
  overflow: auto;
}
.settings {
  position: fixed;
  top: var(--space-3);
  right: var(--space-4);
  gap: 2px;
}
.columns {
  display: grid;
  grid-template-columns: 440px minmax(0, 440px);
  align-items: center;
  gap: min(80px, 5vw);
  margin: auto;
}
.start,
.side {
  gap: 20px;
}
.brand {
  gap: 10px;
}
h1 {
  font-size: 18px;
  font-weight: 600;
  letter-spacing: -0.015em;
}
.claim {
  font-size: 30px;
  font-weight: 600;
  letter-spacing: -0.028em;
  line-height: 1.18;
}
.lead {
  margin-top: -6px;
  font-size: 14px;
  line-height: 1.55;
}
.place {
  display: flex;
  height: 72px;
}
.drop {
  gap: var(--space-3);
  padding: 0 var(--space-4);
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-lg);
}
.drop:hover {
  border-color: var(--accent-text);
  background: var(--surface);
}
.drop .lucide {
  width: 22px;
  height: 22px;
}
.drop strong {
  display: block;
  font-weight: 500;
}
</style>
