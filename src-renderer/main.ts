import '@fontsource-variable/inter/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { showFailure } from './api/index.ts'
import App from './App.vue'

const app = createApp(App).use(createPinia())
app.config.errorHandler = showFailure
// The first screen would otherwise be laid out in a fallback font, and then jump.
void document.fonts.load('1em "Inter Variable"').finally(() => app.mount('#app'))
