schema: 2
formats:
  lock: 1
  raw: 2
profile: full
own_manifest: false
created: 2026-12-21T02:51:17Z
source:
  commit: 8c2f7b92559e6554ba79f72bd1d324572969719e
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '17'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 1024
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - avx512f
    - avx512bw
    - avx512vl
    - avx512vbmi
    - avx512_vbmi2
    - vpclmulqdq
    - gfni
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24105
  system: Linux (Debian GNU/Linux 12)
  kernel: 6.18.44-fc-v3296
  affinity: '1'
  policy:
    driver: unavailable
    governor: unavailable
    energy_preference: unavailable
    turbo: unavailable
tracks:
  portable:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: a7b6c942a568ece7611ea2eaf2a3475868089f5c63a8050e6bdc785606017519
    backend: portable
    peers:
      gf2x:
        path: $PORTABLE_GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 4f828927b3daff841f6a409a355c1f3b591dc37a1051e416198bfecbabd1e4f0
        carryless: false
        sse2: true
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
        sse2: false
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 96d29d1fab4909e7892f53b49fa7bbb279a78e0296fd778220aa63aab4f649d2
    backend: avx512-vpclmul
    peers:
      gf2x:
        path: /usr/lib/x86_64-linux-gnu/libgf2x.so
        version: 1.3.0
        sha256: e7956bc61cd3646bb9084e730d467083e8b3613163c4f4831e67a64723ecfc74
        carryless: false
        sse2: false
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
        sse2: false
contenders:
- name: authors-barrett
  sha256: 08e039ad5155ab366b3f904bb9e690e73a9c694a90b2cb08efee8de65e674009
  build: null
- name: authors-ffr
  sha256: 21bf8e0b422569ae6c83aaea643e01503fcccc6792e1d0908807eb16e2734d74
  build: null
- name: authors-lopez-dahab
  sha256: 24d23e7a75cd185ef2e4b5a1777e5ad55aacbe666fa5cd1474eb7a8b124897c5
  build: null
