import type { PowerLaw, Profile } from '../../engine/studies/profile.ts'
import type { ProfileView } from './api.ts'
import { runStudy } from './run-study.ts'
import type { Network } from '../../network/network.ts'
import { counted, percent } from '../../common/wording.ts'

const BUSIEST_SHARE = 0.01
/** The busiest hosts dominate if they hold this share of link ends, and this many times their due. */
const DOMINANT = { share: 0.1, times: 3 }
/** A fit that explains less than this is no straight line. */
const GOOD_FIT = 0.85
/** Beyond this exponent, hubs are too rare to hold a network together. */
const HEAVY_TAIL = 3
/** Assortativity closer to zero than this shows no preference. */
const NEUTRAL = 0.05

function explainRanks({ hosts, links, degrees }: Profile): string {
  if (links === 0) return 'There are no links in scope.'
  const busiest = Math.ceil(BUSIEST_SHARE * hosts)
  const ends = degrees.reduce(
    (sum, row) => sum + row.degree * Math.max(0, Math.min(row.hosts, busiest - row.hostsAbove)),
    0,
  )
  const share = ends / (2 * links)
  const lesson =
    share >= Math.max(DOMINANT.share, (DOMINANT.times * busiest) / hosts)
      ? 'so hardening a few hosts cuts many paths'
      : 'so no small set of hosts dominates'
  const who = busiest === 1 ? 'host holds' : `${counted(busiest)} hosts hold`
  return `The busiest ${who} ${percent(share)} of all link ends, ${lesson}.`
}

function explainFit(fit: PowerLaw | null): string {
  if (!fit) return 'There are too few different link counts to fit a power law.'
  if (fit.explained < GOOD_FIT) {
    return "The points stray from a straight line, so the paper's figures are a poor guide to this network."
  }
  return fit.exponent <= HEAVY_TAIL
    ? "Link counts roughly follow a power law, as in the paper's network: there are hubs to harden."
    : "Link counts fall off faster than in the paper's network, so expect to need more chokepoints."
}

function explainMixing({ assortativity }: Profile): string {
  if (assortativity === null) return 'No host has more links than another, so there are no hubs.'
  if (assortativity < -NEUTRAL) {
    return 'Quiet hosts tend to talk to busy ones, so most paths run through hosts that can be chokepoints.'
  }
  return assortativity > NEUTRAL
    ? 'Hosts tend to talk to others like them, so paths can go around a hardened hub.'
    : 'Hosts show little preference for hubs, so chokepoints may separate less than in the paper.'
}

export async function profileView(network: Network): Promise<ProfileView> {
  const profile = await runStudy('profile', network.graph)
  return {
    ...profile,
    meanings: {
      rank: explainRanks(profile),
      ccdf: explainFit(profile.ccdfFit),
      mixing: explainMixing(profile),
    },
  }
}
