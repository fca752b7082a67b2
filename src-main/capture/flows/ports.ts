const FIRST_REGISTERED = 1024
/** Where Linux starts its client ports. Windows and macOS start higher. */
const FIRST_EPHEMERAL = 32_768

const COMMON_SERVICES = [
  1194, 1433, 1521, 1812, 1813, 1883, 1900, 2049, 2375, 2376, 2379, 3000, 3128, 3268, 3269, 3306,
  3389, 4500, 5000, 5044, 5060, 5061, 5353, 5355, 5432, 5601, 5672, 5900, 5985, 5986, 6379, 6443,
  8000, 8080, 8443, 8888, 9000, 9090, 9092, 9100, 9200, 9300, 10_250, 11_211, 27_017, 51_820,
]

/** Of two ports, the one of lower rank is likelier to be the service. Port 0 means none is known. */
export const SERVICE_RANK = new Uint8Array(65_536)
  .fill(2, FIRST_REGISTERED)
  .fill(3, FIRST_EPHEMERAL)
  .fill(4, 0, 1)
for (const port of COMMON_SERVICES) SERVICE_RANK[port] = 1
