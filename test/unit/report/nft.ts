import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const NFT = ['/usr/sbin/nft', '/sbin/nft', '/usr/bin/nft'].find((path) => existsSync(path))

/** `nft -c` loads nothing. It still needs privileges, which an empty namespace lends a user. */
export function checkWithNft(rules: string) {
  const namespace = process.getuid?.() === 0 ? [] : ['unshare', '--map-root-user', '--net']
  const [program, ...parameters] = [...namespace, NFT ?? 'nft', '-c', '-f', '-']
  const { status, stderr } = spawnSync(program, parameters, { input: rules, encoding: 'utf8' })
  return { accepted: status === 0, stderr }
}

export const canRunNft = checkWithNft('table inet empty\n').accepted
