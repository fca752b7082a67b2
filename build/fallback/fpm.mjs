#!/usr/bin/env node
// Stands in for fpm, which electron-builder cannot download offline. It takes the arguments that
// electron-builder gives for a deb, refuses any other, and leaves the rest to dpkg-deb.
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { run } from '../lib/commands.mjs'
import { OUT } from '../lib/paths.mjs'

const TEXTS = [
  'architecture',
  'after-install',
  'after-remove',
  'description',
  'version',
  'package',
  'name',
  'maintainer',
  'vendor',
  'url',
  'category',
  'deb-priority',
  'deb-compression',
  'iteration',
]

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(TEXTS.map((name) => [name, { type: 'string' }])),
    input: { type: 'string', short: 's' },
    output: { type: 'string', short: 't' },
    force: { type: 'boolean' },
    depends: { type: 'string', short: 'd', multiple: true },
    'deb-recommends': { type: 'string', multiple: true },
  },
})

const control = {
  Package: values.name,
  Version: values.version,
  Architecture: values.architecture,
  Maintainer: values.maintainer,
  Depends: values.depends?.join(', '),
  Recommends: values['deb-recommends']?.join(', '),
  Section: values.category,
  Priority: values['deb-priority'],
  Homepage: values.url,
  Description: values.description,
}

const tree = mkdtempSync(join(OUT, 'deb-'))
try {
  for (const mapping of positionals) {
    const [from, to] = mapping.split(/=(?=\/)/)
    cpSync(from, join(tree, to), { recursive: true })
  }
  mkdirSync(join(tree, 'DEBIAN'))
  const fields = Object.entries(control).filter(([, value]) => value)
  writeFileSync(
    join(tree, 'DEBIAN', 'control'),
    fields.map(([name, value]) => `${name}: ${value}\n`).join(''),
  )
  for (const [name, script] of Object.entries({
    postinst: 'after-install',
    postrm: 'after-remove',
  })) {
    cpSync(values[script], join(tree, 'DEBIAN', name))
    chmodSync(join(tree, 'DEBIAN', name), 0o755)
  }
  chmodSync(tree, 0o755)
  // Nobody downloads a test package, so it is not worth compressing.
  run('dpkg-deb', ['--root-owner-group', '-Znone', '--build', tree, values.package])
} finally {
  rmSync(tree, { recursive: true, force: true })
}
