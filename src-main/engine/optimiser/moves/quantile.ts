/** Longer lists are sampled at even strides. */
const SAMPLE = 2048

/** A value that about `wanted` of `values` do not exceed, and at least one. */
export function nthSmallest(values: Float64Array, wanted: number): number {
  if (wanted < 2) {
    let least = Infinity
    for (let at = 0; at < values.length; at++) least = Math.min(least, values[at])
    return least
  }
  const stride = Math.ceil(values.length / SAMPLE)
  const sample = new Float64Array(Math.ceil(values.length / stride))
  for (let at = 0; at < sample.length; at++) sample[at] = values[at * stride]
  return sample.sort()[Math.min(sample.length - 1, Math.floor((wanted - 1) / stride))]
}
