import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Each folder of src-main, and the folders it may import. */
const LAYERS = {
  engine: [],
  capture: ['engine'],
  project: ['engine', 'capture'],
  report: ['engine'],
  service: ['engine', 'capture', 'project', 'report'],
  cli: ['engine', 'service'],
  shell: ['engine', 'service'],
}

const ban = (regex, message, more = {}) => ({ regex, message, ...more })
const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

function layerRules([layer, allowed]) {
  const others = Object.keys(LAYERS).filter((name) => name !== layer && !allowed.includes(name))
  const patterns = [
    ban(`^(\\.\\./)+(${others.join('|')})/`, `${layer} may import only: ${allowed.join(', ')}.`),
    ban('src-renderer', 'Nothing in src-main imports the renderer.'),
    ban('^(node:)?(https?|http2|dgram|dns|tls)$', 'The app makes no network request.'),
    ban('^(node:)?net$', 'The app opens no socket.', {
      allowImportNames: ['isIP', 'isIPv4', 'isIPv6', 'SocketAddress'],
    }),
  ]
  if (layer !== 'shell') patterns.push(ban('^electron', 'Only the shell knows Electron.'))
  if (layer !== 'project') patterns.push(ban('^better-sqlite3', 'Only project knows SQL.'))
  if (layer === 'engine') patterns.push(ban('^node:', 'The engine is pure.'))
  if (layer === 'shell') {
    patterns.push(ban('/service/(?!api/)', 'The shell reaches the service by messages.'))
  }
  return restrict([`src-main/${layer}/**`], patterns)
}

export default defineConfig(
  { ignores: ['out', 'dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 400], 'vue/no-v-html': 'error' },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // An optional prop's type already says that it may be undefined.
    rules: { 'vue/require-default-prop': 'off' },
  },
  {
    files: ['src-main/**', 'src-renderer/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The app makes no network request.
      'no-restricted-globals': ['error', 'fetch', 'WebSocket', 'XMLHttpRequest', 'EventSource'],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  Object.entries(LAYERS).map(layerRules),
  {
    files: ['src-main/shell/core/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [ban('^electron', "The shell's core also runs beside a plain browser.")] },
      ],
    },
  },
  restrict(
    ['src-renderer/**'],
    [
      ban('^(node:|electron)', 'The renderer has no Node or Electron.'),
      ban('src-main/(?!service/api/)', 'The renderer sees only the API.'),
      ban('src-main/service/api/', "Import the API's types only.", { allowTypeImports: true }),
    ],
  ),
)
